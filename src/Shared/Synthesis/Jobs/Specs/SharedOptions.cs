using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Jobs.Specs;

/// <summary>The groups of options that several commands take, and the settings that each group gives.</summary>
internal static class SharedOptions
{
    public const string Formats = "png, jpg, tif, exr, tga or webp";

    public static readonly JobOption NoTile = JobOption.Flag("no-tile", "Do not make opposite edges join.");

    public static readonly JobOption Role = new(
        "role", OptionKind.Texts, "FILE=ROLE",
        $"What a file is, whatever its name: {string.Join(", ", MapRoles.Names)} or skip. Repeatable.")
    {
        CheckText = text => RoleChoices.Parse(text).Text,
    };

    public static readonly JobOption FloatColour = JobOption.Choice(
        "float-color", "a coding", "How EXR and other float files code colour: linear, srgb or gamma2.2.",
        FloatColours.Names, FloatColours.Names[0]) with
    { ValueName = "CODING" };

    public static readonly JobOption Exclude = new(
        "exclude", OptionKind.Input, "MASK",
        "Keep out of the result what is white in this image, such as a logo or a shadow.");

    public static readonly JobOption EvenLight =
        JobOption.Flag("even-light", "First even out the lighting of a photo.");

    /// <summary>Its choices are in the order of <see cref="Materials.Writing.Depth"/>.</summary>
    public static readonly JobOption Depth = new(
        "depth", OptionKind.Text, "BITS", "8, 16, half or float. Default: the input's.")
    {
        Choices = ["8", "16", "half", "float"],
        CheckText = text => text.Text.Trim().ToLowerInvariant() switch
        {
            "8" => "8",
            "16" => "16",
            "half" or "16f" => "half",
            "float" or "32" or "32f" => "float",
            _ => throw text.Refuse("is not a depth. Use 8, 16, half or float."),
        },
    };

    public static readonly JobOption Format =
        new("format", OptionKind.Text, "EXT", $"For a material's maps: {Formats}. Default: each map's own.")
        {
            Choices = ["png", "jpg", "tif", "exr", "tga", "webp"],
            CheckText = text => FormatOf(text.Text.Trim()) is { } format
                ? ImageFormats.ExtensionsOf(format)[0][1..]
                : throw text.Refuse($"is not a format that can be written. Use {Formats}."),
        };

    public static JobOption[] Rendering => [JobOptions.Size, JobOptions.Window, NoTile, JobOptions.Seed];

    /// <summary>How files are read. A command that learns from them adds <see cref="Preparing"/>.</summary>
    public static JobOption[] Reading => [Role, FloatColour];

    public static JobOption[] Preparing => [Exclude, EvenLight];

    public static JobOption[] Writing => [Depth, Format, JobOptions.Preview];

    public static RenderSettings ReadRendering(this JobSpec spec) => new(
        spec.Find<Imaging.Pixels.Size?>(JobOptions.Size), spec.Find<Imaging.Pixels.Window?>(JobOptions.Window),
        !spec.Get<bool>(NoTile), spec.Get<ulong>(JobOptions.Seed));

    public static InputSettings ReadInput(this JobSpec spec) => new(
        new RoleChoices(
            [.. (spec.Find<string[]>(Role) ?? []).Select(text => RoleChoices.Parse(new OptionText(Role, text)))]),
        spec.Find<string>(Exclude),
        spec.Find<bool>(EvenLight))
    {
        FloatColour = (FloatColour)Math.Max(0, Array.IndexOf(FloatColours.Names, spec.Find<string>(FloatColour))),
        Joints = ElementChoice.FileOf(spec.Find<string>(ElementChoice.Option), spec.Revision),
    };

    /// <summary>An item of a batch has its thumbnail as its preview.</summary>
    public static OutputSettings ReadWriting(this JobSpec spec) => new(
        spec.Find<string>(Depth) is { } depth ? (Depth)Depth.Choices!.ToList().IndexOf(depth) : null,
        spec.Find<string>(Format) is { } extension ? FormatOf(extension) : null,
        spec.Batch?.Items[0].Thumbnail ?? spec.Find<string>(JobOptions.Preview))
    {
        IsThumbnail = spec.Batch is not null,
        IdMap = spec.Find<string>(JobOptions.IdMap),
    };

    public static MethodSettings ReadMethod(this JobSpec spec) => new(
        spec.Get<string>(JobOptions.Method),
        spec.VariantValues.Where(pair => pair.Value is long or true)
            .ToDictionary(pair => pair.Option.Name, pair => pair.Value is long number ? (int)number : 1))
    {
        Texts = spec.VariantValues.Where(pair => pair.Value is string)
            .Select(pair => new TextSetting(pair.Option.Name, (string)pair.Value)).ToArray(),
        Revision = spec.Revision,
    };

    public static Weights ReadWeights(this JobSpec spec, int inputs) =>
        spec.Find<double[]>(JobOptions.Weights) is { } amounts ? Weights.For(amounts, inputs) : Weights.Equal(inputs);

    /// <summary>Adds the revision, and the choice among some methods with the options of each.</summary>
    /// <param name="noun">What is said of a name that is none of them.</param>
    /// <param name="without">Options that the command has no use for.</param>
    public static JobCommand WithMethods(
        this JobCommand command, IEnumerable<IMethod> methods, string noun, params JobOption[] without)
    {
        Variant[] variants =
            [.. methods.Select(method => new Variant(method.Name, [.. method.Options.Except(without)]))];
        var names = Array.ConvertAll(variants, variant => variant.Name);
        var choice = JobOption.Choice(
            JobOptions.Method.Name, noun, $"How to learn: {string.Join(", ", names)}.", names, names[0]);
        return command with
        {
            Options = [.. command.Options, JobOptions.Revision, choice],
            Selector = choice.Name,
            Variants = variants,
        };
    }

    private static ImageFormat? FormatOf(string extension)
    {
        try
        {
            return ImageFormats.FromFileName($"map.{extension}");
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
