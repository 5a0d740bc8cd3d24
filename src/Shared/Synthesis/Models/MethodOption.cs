namespace TexCluster.Synthesis.Models;

/// <summary>A whole-number option of a method, such as <c>--scales</c>.</summary>
/// <param name="Name">The flag without its dashes.</param>
/// <param name="Help">What it does, and its default.</param>
internal sealed record MethodOption(string Name, string Help, int Minimum, int Maximum);
