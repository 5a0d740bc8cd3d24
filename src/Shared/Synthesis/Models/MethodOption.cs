namespace TexCluster.Synthesis.Models;

/// <summary>An option of a method: a whole number such as <c>--scales</c>, a flag, or a text.</summary>
/// <param name="Name">The flag without its dashes.</param>
/// <param name="Help">What it does, and its default.</param>
internal sealed record MethodOption(string Name, string Help, int Minimum, int Maximum)
{
    /// <summary>What the help calls its value.</summary>
    public string ValueName { get; private init; } = "N";

    /// <summary>For an option that takes a text, throws if the text is not one of its values.</summary>
    public Action<string>? CheckText { get; private init; }

    public bool IsText => CheckText is not null;

    /// <summary>
    /// Whether it takes no value. Its value in <see cref="MethodSettings"/> is then 1 if it is given.
    /// </summary>
    public bool IsFlag => Minimum == Maximum && !IsText;

    public static MethodOption Flag(string name, string help) => new(name, help, 1, 1);

    public static MethodOption Text(string name, string valueName, string help, Action<string> check) =>
        new(name, help, 0, 0) { ValueName = valueName, CheckText = check };
}
