using System.Text.Json.Serialization;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Batch.Records;

/// <summary>A finished item.</summary>
/// <param name="Recipe">A hash of its options, size and seed.</param>
/// <param name="Files">Its image or maps, inside the output folder.</param>
/// <param name="Outputs">Of those files and its thumbnails.</param>
internal sealed record JournalEntry(
    string Output, string Recipe, Fingerprint Inputs, string[] Files, string SampleThumbnail, Fingerprint Outputs,
    bool Tiles, Dictionary<string, double?> Scores, string[] Warnings)
{
    /// <summary>
    /// For a material, each map that the batch may have left in its folder, with the hash of its contents. A line of
    /// version 1 has none.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WrittenMap[]? Written { get; init; }

    /// <summary>Its look. Null in a line of version 1, whose look is revision 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Revision { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool LacksColour { get; init; }

    /// <summary>
    /// An item whose maps are about to be replaced. It has no recipe, and so never counts as finished.
    /// </summary>
    public static JournalEntry Begun(string output, WrittenMap[] written) =>
        new(output, "", new("", ""), [], "", new("", ""), false, [], []) { Written = written };

    /// <summary>What the parser does not check: the items of an array, and that a name could be a file's.</summary>
    public bool IsSound() =>
        Files.All(file => file is not null && !file.Contains('\0')) && Warnings.All(warning => warning is not null)
        && (Written ?? []).All(map => map is not null && !map.File.Contains('\0'));
}

/// <param name="File">Its name in the material's folder.</param>
internal sealed record WrittenMap(string File, string Content);

internal sealed record JournalHeader(int Journal, int Revision = Revisions.First);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(JournalEntry))]
[JsonSerializable(typeof(JournalHeader))]
internal sealed partial class JournalJson : JsonSerializerContext;
