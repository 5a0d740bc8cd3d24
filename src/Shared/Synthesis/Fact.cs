namespace TexCluster.Synthesis;

/// <summary>One named value in a report: a text, a number, or neither where the figure does not apply.</summary>
internal sealed record Fact(string Name, string? Text, double? Number)
{
    public static Fact Of(string name, string text) => new(name, text, null);

    public static Fact Of(string name, double? number) => new(name, null, number);
}
