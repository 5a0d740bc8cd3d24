using TexCluster.Imaging;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>What the user said with <c>--role</c>, which overrides a file's name.</summary>
internal sealed record RoleChoices(IReadOnlyList<RoleChoice> Choices)
{
    public const string Skip = "skip";

    public static RoleChoices None { get; } = new([]);

    /// <summary>The last choice for a file, which is named with its folder or without.</summary>
    public RoleChoice? For(string path, bool isLone) =>
        Choices.LastOrDefault(choice => choice.File is null ? isLone : choice.Names(path));

    /// <summary>Refuses a choice that applies to nothing, as it is surely mistyped.</summary>
    public void RequireUsed(IReadOnlyList<string> members, IReadOnlyList<string> lone)
    {
        foreach (var choice in Choices)
        {
            if (choice.File is null ? lone.Count == 0 : !members.Concat(lone).Any(choice.Names))
            {
                throw new BadInputException(
                    $"--role {choice.Text} names no file of the input. Use FILE=ROLE, with a name that `info` lists.");
            }
        }
    }

    /// <param name="given">FILE=ROLE, or ROLE alone for an input that is one image.</param>
    public static RoleChoice Parse(OptionText given)
    {
        var text = given.Text;
        var equals = text.LastIndexOf('=');
        var word = text[(equals + 1)..].Trim().ToLowerInvariant();
        var role = word == "data" ? MapRole.Data : MapWords.Find(word.Replace("-", "").Replace("_", ""));
        return role is not null || (word == Skip && equals >= 0)
            ? new RoleChoice(text, equals < 0 ? null : text[..equals].Replace('\\', '/'), role)
            : throw given.Refuse($"names no role. Use FILE= and one of {string.Join(", ", MapRoles.Names)} or {Skip}.");
    }
}

/// <param name="Role">Null to leave the file out.</param>
internal sealed record RoleChoice(string Text, string? File, MapRole? Role)
{
    public bool Names(string path) =>
        ("/" + path.Replace('\\', '/')).EndsWith("/" + File, StringComparison.OrdinalIgnoreCase);
}
