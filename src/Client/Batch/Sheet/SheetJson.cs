using System.Text.Json;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Scoring;

namespace TexCluster.Client.Batch.Sheet;

/// <summary>A sheet as JSON. It is ASCII with no angle bracket, and so is safe inside a script element.</summary>
internal static class SheetJson
{
    private const int Version = 1;

    private const int FlushBytes = 1 << 16;

    public static void Write(Stream stream, IReadOnlyList<SheetEntry> entries, IReadOnlyList<LeftOut> left)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        json.WriteStartArray("items");
        foreach (var entry in entries)
        {
            Write(json, entry);
            if (json.BytesPending > FlushBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
        json.WriteStartArray("leftOut");
        foreach (var entry in left)
        {
            json.WriteStartObject();
            json.WriteString("file", entry.File);
            json.WriteString("reason", entry.Reason);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, SheetEntry entry)
    {
        var flaws = entry.Flaws;
        json.WriteStartObject();
        json.WriteString("name", entry.Name);
        json.WriteString("status", Verdict.Status(entry, flaws));
        json.WriteString("error", entry.Error);
        Write(json, "doubts", flaws);
        Write(json, "rank", Flaws.Rank(entry.JudgedScores));
        json.WriteStartObject("scores");
        foreach (var score in entry.Scores)
        {
            Write(json, score.Name, score.Number);
        }

        json.WriteEndObject();
        Write(json, "inputs", entry.Inputs);
        Write(json, "files", entry.Files);
        json.WriteBoolean("tiles", entry.Tiles);
        json.WriteString("exemplarThumb", entry.ExemplarThumb);
        json.WriteString("resultThumb", entry.ResultThumb);
        json.WriteString("command", entry.Command);
        Write(json, "warnings", entry.Warnings);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, string name, double? number)
    {
        if (Verdict.Rounded(number) is { } rounded)
        {
            json.WriteNumber(name, rounded);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    private static void Write(Utf8JsonWriter json, string name, string[] texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }
}
