using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>The trimmed cells of one row, and the line on which it starts.</summary>
/// <param name="HasOpenQuote">Whether a cell opens a quote that does not close where the cell ends.</param>
internal sealed record CsvRow(int Line, string[] Cells, bool HasOpenQuote)
{
    /// <summary>The rows that hold anything but a comment.</summary>
    public static IEnumerable<CsvRow> Split(TextReader text, char separator)
    {
        var hasOpenQuote = false;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A quote inside a bare cell, as in 12" tile.png, is only a character.
            BadDataFound = bad => hasOpenQuote |= bad.Field.TrimStart().StartsWith('"'),
        };
        using var parser = new CsvParser(text, settings);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1, hasOpenQuote = false)
        {
            var cells = Array.ConvertAll(parser.Record!, cell => Unwrap(cell.Trim()));
            var isComment = cells is [['#', ' ', ..], ..] && !hasOpenQuote;
            if (!isComment && (hasOpenQuote || Array.Exists(cells, cell => cell.Length > 0)))
            {
                yield return new CsvRow(line, cells, hasOpenQuote);
            }
        }
    }

    /// <summary>Undoes the two ways of keeping a spreadsheet from reading 1-3 as a date: ="1-3" and '1-3.</summary>
    private static string Unwrap(string cell) => cell switch
    {
        ['=', '"', .., '"'] => cell[2..^1],
        ['\'', >= '0' and <= '9', ..] when !cell.Any(char.IsLetter) => cell[1..],
        _ => cell,
    };
}
