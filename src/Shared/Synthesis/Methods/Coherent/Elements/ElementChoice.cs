using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>The option <c>--elements</c>, and all else that decides whether elements are looked for.</summary>
internal static class ElementChoice
{
    public const string AutoWord = "auto", NoneWord = "none";

    public static JobOption Option { get; } = new(
        "elements",
        OptionKind.Text,
        $"{AutoWord}|{NoneWord}|IMAGE",
        "Whether bricks, boards and stones are kept whole. An image marks their joints in white.")
    {
        Default = AutoWord,
        Keywords = [AutoWord, NoneWord],

        // A mistyped word would otherwise be reported as a missing file.
        CheckText = text => text.Text is AutoWord or NoneWord || text.Text.AsSpan().ContainsAny("./\\")
            ? text.Text
            : throw text.Refuse(
                $"is not a way to treat elements. Use {AutoWord}, {NoneWord}, or an image such as joints.png."),
    };

    /// <summary>The image of joints that the option's text names, if it does.</summary>
    public static string? FileOf(string? text, int revision) =>
        text is null || !Option.Reads(text) ? null
        : revision > Revisions.First ? text
        : throw new OptionException(
            $"{Option} {text} marks elements, and {JobOptions.Revision} {revision} keeps none. Leave one of them out.");

    /// <summary>Where to look for joints, or null if the exemplar is to be quilted.</summary>
    public static JointChannels? For(Exemplar exemplar, MethodSettings settings) =>
        exemplar.Maps is { } maps && settings.Revision > Revisions.First && settings.GetText(Option) != NoneWord
        && (exemplar.Joints is not null || LatticeChoice.For(exemplar, settings).Detects)
            ? JointChannels.Of(maps)
            : null;

    /// <summary>Refuses marked joints that gave no elements, since a quilt is not what was asked for.</summary>
    public static void RequireMarked(IElements? found, Exemplar exemplar)
    {
        if (found is null && exemplar.Joints is { } joints)
        {
            throw new OptionException(
                $"{Option} {joints.Name} outlines too few whole elements of {exemplar.Name}. On black, paint every "
                + $"joint as an unbroken white line, around ten elements or more.");
        }
    }

    public static Fact[] FactsOf(IElements? elements) => elements is null ? [] : [Fact.Of("elements", $"{elements}")];
}
