using System.CommandLine;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;

namespace TexCluster.Client.Options;

/// <summary>The options that say how a sample is read and prepared.</summary>
internal sealed class InputOptions
{
    public const string Sample = "an image, or a folder of a material's maps";

    public Option<string[]> Role { get; } = new("--role")
    {
        HelpName = "FILE=ROLE",
        Description = $"What a file is, whatever its name: {string.Join(", ", MapRoles.Names)} or skip. Repeatable.",
        Arity = ArgumentArity.OneOrMore,
    };

    public Flag EvenLight { get; } = new("--even-light", "First even out the lighting of a photo.");

    public TextOption Exclude { get; } =
        new("--exclude", "MASK", "Keep out of the result what is white in this image, such as a logo or a shadow.");

    public void AddTo(Command command)
    {
        command.Add(Role);
        command.Add(Exclude);
        command.Add(EvenLight);
    }

    public InputSettings Read(ParseResult parsed) => new(
        parsed.GetResult(Role) is { } given
            ? RoleChoices.Parse(given.Tokens.Select(token => token.Value))
            : RoleChoices.None,
        Exclude.Find(parsed)?.ToFile(),
        EvenLight.IsSet(parsed));
}
