using System.Text.Json.Serialization;

namespace TexCluster.Client.Batch.Records;

/// <summary>A finished item.</summary>
/// <param name="Recipe">A hash of its options, size and seed.</param>
/// <param name="Files">Its image or maps, inside the output folder.</param>
/// <param name="Outputs">Of those files and its thumbnails.</param>
internal sealed record JournalEntry(
    string Output, string Recipe, Fingerprint Inputs, string[] Files, string SampleThumbnail, Fingerprint Outputs,
    bool Tiles, Dictionary<string, double?> Scores, string[] Warnings)
{
    /// <summary>What the parser does not check: the items of an array, and that a name could be a file's.</summary>
    public bool IsSound() =>
        Files.All(file => file is not null && !file.Contains('\0')) && Warnings.All(warning => warning is not null);
}

internal sealed record JournalHeader(int Journal);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(JournalEntry))]
[JsonSerializable(typeof(JournalHeader))]
internal sealed partial class JournalJson : JsonSerializerContext;
