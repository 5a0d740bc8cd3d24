namespace TexCluster.Synthesis.Models;

/// <summary>A whole-number option of a method, such as <c>--scales</c>.</summary>
/// <param name="Name">The flag without its dashes.</param>
/// <param name="Help">What it does, and its default.</param>
internal sealed record MethodOption(string Name, string Help, int Minimum, int Maximum)
{
    /// <summary>
    /// Whether it takes no value. Its value in <see cref="MethodSettings"/> is then 1 if it is given.
    /// </summary>
    public bool IsFlag => Minimum == Maximum;

    public static MethodOption Flag(string name, string help) => new(name, help, 1, 1);
}
