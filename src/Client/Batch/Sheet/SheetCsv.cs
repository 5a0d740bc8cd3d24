using System.Globalization;
using System.Text;

namespace TexCluster.Client.Batch.Sheet;

/// <summary>A sheet as CSV (RFC 4180), with the byte-order mark by which spreadsheets know UTF-8.</summary>
internal static class SheetCsv
{
    private const string Between = " | ";

    /// <summary>With any of these first, a spreadsheet would run a cell as a formula.</summary>
    private const string FormulaStarts = "=+-@＝＋－＠";

    public static void Write(Stream stream, IReadOnlyList<SheetEntry> entries)
    {
        using var csv = new StreamWriter(stream, new UTF8Encoding(true), leaveOpen: true) { NewLine = "\r\n" };
        string[] scores = [.. entries.SelectMany(entry => entry.Scores).Select(score => score.Name).Distinct()];
        string[] header = ["name", "status", "doubts", .. scores, "inputs", "files", "command", "warnings", "error"];
        csv.WriteLine(string.Join(',', header));
        foreach (var entry in entries)
        {
            var flaws = entry.Flaws;
            string[] cells =
            [
                Text(entry.Name),
                Verdict.Status(entry, flaws),
                Text(string.Join(Between, flaws)),
                .. scores.Select(name => Number(Array.Find(entry.Scores, score => score.Name == name)?.Number)),
                Text(string.Join(Between, entry.Inputs)),
                Text(string.Join(Between, entry.Files)),
                Text(entry.Command),
                Text(string.Join(Between, entry.Warnings)),
                Text(entry.Error ?? ""),
            ];
            csv.WriteLine(string.Join(',', cells));
        }
    }

    private static string Number(double? score) => Verdict.Rounded(score)?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static string Text(string text)
    {
        var isRisky = text.Length > 0 && (FormulaStarts.Contains(text[0]) || char.IsWhiteSpace(text[0]));
        return text.Length == 0 ? "" : $"\"{(isRisky ? "'" : "")}{text.Replace("\"", "\"\"")}\"";
    }
}
