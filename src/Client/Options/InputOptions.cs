using System.CommandLine;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;

namespace TexCluster.Client.Options;

/// <summary>The options that say how a sample is read and prepared.</summary>
internal sealed class InputOptions
{
    public const string Sample = "an image, or a folder or .zip of a material's maps";

    public Option<string[]> Role { get; } = new("--role")
    {
        HelpName = "FILE=ROLE",
        Description = $"What a file is, whatever its name: {string.Join(", ", MapRoles.Names)} or skip. Repeatable.",
        Arity = ArgumentArity.OneOrMore,
    };

    public TextOption FloatColour { get; } = new(
        "--float-color", "CODING", "How EXR and other float files code colour: linear, srgb or gamma2.2. Default: linear.");

    public Flag EvenLight { get; } = new("--even-light", "First even out the lighting of a photo.");

    public TextOption Exclude { get; } =
        new("--exclude", "MASK", "Keep out of the result what is white in this image, such as a logo or a shadow.");

    public void AddTo(Command command)
    {
        command.Add(Role);
        command.Add(FloatColour);
        command.Add(Exclude);
        command.Add(EvenLight);
    }

    public InputSettings Read(ParseResult parsed) => new(
        parsed.GetResult(Role) is { } given
            ? RoleChoices.Parse(given.Tokens.Select(token => token.Value))
            : RoleChoices.None,
        Exclude.Find(parsed)?.ToFile(),
        EvenLight.IsSet(parsed))
    {
        FloatColour = FloatColour.Find(parsed) is not { } coding ? default
            : Array.IndexOf(FloatColours.Names, coding.Text.ToLowerInvariant()) is >= 0 and var index ? (FloatColour)index
            : throw coding.Refuse($"is not a coding. Use {string.Join(", ", FloatColours.Names)}."),
    };
}
