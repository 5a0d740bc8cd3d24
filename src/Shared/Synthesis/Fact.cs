using System.Text.Json.Serialization;

namespace TexCluster.Synthesis;

/// <summary>One named value in a report: a text, a number, a list, or none where the figure does not apply.</summary>
internal sealed record Fact(string Name, string? Text, double? Number)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Fact[][]? Items { get; init; }

    public static Fact Of(string name, string text) => new(name, text, null);

    public static Fact Of(string name, double? number) => new(name, null, number);

    public static Fact ListOf(string name, IEnumerable<Fact[]> items) => new(name, null, null) { Items = [.. items] };
}
