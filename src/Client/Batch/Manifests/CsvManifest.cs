using TexCluster.Imaging;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>Reads a table with a header row, an item a row, and perhaps a row of defaults.</summary>
internal static class CsvManifest
{
    private const string Separators = ",;\t|";

    /// <summary>The header is looked for in this many rows, within <see cref="ManifestText.HeadLength"/>.</summary>
    private const int HeadRows = 20;

    public static void Read(string text, ManifestDraft draft)
    {
        var (separator, header) = FindHeader(text, draft);
        var columns = Columns(header, draft);
        var input = Array.FindIndex(columns, key => key?.Kind == KeyKind.Input);
        var overlong = new List<int>();
        var rows = 0;
        foreach (var row in CsvRow.Split(new StringReader(text), separator))
        {
            if (row.HasOpenQuote && row.Line >= header.Line)
            {
                throw draft.Refuse(row.Line, "a cell's quotes do not match. Close them, and double any inside it.");
            }

            if (row.Line < header.Line)
            {
                WarnIfData(row, draft);
            }
            else if (!row.Cells.SequenceEqual(header.Cells))
            {
                AddRow(row, columns, input, separator, draft);
                rows++;
                if (row.Cells.Length > columns.Length && row.Cells[^1].Length == 0)
                {
                    overlong.Add(row.Line);
                }
            }
        }

        if (overlong.Count > 0 && overlong.Count < rows)
        {
            draft.Warn(overlong[0], $"the row has more cells than the header. {Quoting(separator)}");
        }
    }

    /// <summary>The line of each item, found without keeping any. An open quote ends the list.</summary>
    /// <param name="head">The start of the text.</param>
    public static IEnumerable<int> ItemLines(string head, TextReader text, ManifestDraft draft)
    {
        var (separator, header) = FindHeader(head, draft);
        var columns = Columns(header, draft);
        var input = Array.FindIndex(columns, key => key?.Kind == KeyKind.Input);
        return CsvRow.Split(text, separator)
            .SkipWhile(row => row.Line < header.Line)
            .TakeWhile(row => !row.HasOpenQuote)
            .Where(row => !row.Cells.SequenceEqual(header.Cells) && !IsDefaults(row, input) && !IsNotes(row, columns))
            .Select(row => row.Line);
    }

    /// <summary>The separator and the row that give the most known names, one of which is the input.</summary>
    private static (char Separator, CsvRow Header) FindHeader(string text, ManifestDraft draft)
    {
        var head = text[..Math.Min(text.Length, ManifestText.HeadLength)];
        var declared = head.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && head is [_, _, _, _, _, ..]
            && Separators.Contains(head[4]);
        var (separator, header, keys) = (declared ? head[4..5] : Separators)
            .SelectMany(mark => CsvRow.Split(new StringReader(head), mark).Take(HeadRows).Select(row => (
                Separator: mark,
                Row: row,
                Keys: row.Cells.Select(draft.Keys.Find).Where(key => key is { Kind: not KeyKind.Notes }).ToArray())))
            .OrderByDescending(candidate => candidate.Keys.Length)
            .ThenByDescending(candidate => candidate.Keys.Any(key => key!.Kind == KeyKind.Input))
            .ThenByDescending(candidate => candidate.Row.Cells.Length)
            .FirstOrDefault();
        return keys is { Length: > 0 }
            ? (separator, header)
            : throw new BadInputException(
                $"{draft.Name} has no header. Start it with a row that names the columns, such as input,size,seeds."
                + OddCharacters.Note(head.Split('\n', 2)[0]));
    }

    /// <summary>A column without a name has no key.</summary>
    private static Key?[] Columns(CsvRow header, ManifestDraft draft)
    {
        var columns = new List<Key?>();
        var seen = new HashSet<string>();
        foreach (var cell in header.Cells)
        {
            var key = cell.Length == 0 ? null : draft.Keys.Find(cell) ?? throw draft.Refuse(
                header.Line,
                $"'{Excerpt.Of(cell)}' is not a column.{OddCharacters.Note(cell)} {draft.Keys.Remedy(cell)} "
                + "To skip it, start it with #.");
            if (key is not null && !seen.Add(key.Name) && !key.Repeats)
            {
                throw draft.Refuse(header.Line, $"'{Excerpt.Of(cell)}' is a second column for {key.Name}. Keep one.");
            }

            columns.Add(key);
        }

        return seen.Contains("input")
            ? [.. columns]
            : throw draft.Refuse(header.Line, "no column is called input. Add one that names each item's sample.");
    }

    private static void AddRow(CsvRow row, Key?[] columns, int input, char separator, ManifestDraft draft)
    {
        var isDefaults = IsDefaults(row, input);
        var item = new Item(row.Line, fromSpreadsheet: true);
        for (var column = row.Cells.Length - 1; column >= 0; column--)
        {
            if (row.Cells[column].Length > 0 && columns.ElementAtOrDefault(column) is null)
            {
                item.Fail($"'{Excerpt.Of(row.Cells[column])}' stands under no column name. {Quoting(separator)}"
                    + OddCharacters.Note(row.Cells[column]));
            }
        }

        for (var column = 0; column < Math.Min(row.Cells.Length, columns.Length); column++)
        {
            if (row.Cells[column].Length > 0 && columns[column] is { } key && !(isDefaults && column == input))
            {
                item.Set(key, row.Cells[column]);
            }
        }

        if (isDefaults)
        {
            draft.SetDefaults(item);
        }
        else if (!IsNotes(row, columns))
        {
            draft.Add(item);
        }
    }

    private static bool IsDefaults(CsvRow row, int input) => input < row.Cells.Length
        && row.Cells[input].AsSpan().Trim("[]()").Equals("defaults", StringComparison.OrdinalIgnoreCase);

    private static bool IsNotes(CsvRow row, Key?[] columns) => row.Cells.Index()
        .All(cell => cell.Item.Length == 0 || columns.ElementAtOrDefault(cell.Index) is { Kind: KeyKind.Notes });

    /// <summary>Sorting a sheet can move items above its header.</summary>
    private static void WarnIfData(CsvRow row, ManifestDraft draft)
    {
        if (row.Cells.Count(cell => cell.Length > 0) > 1 || row.Cells.Any(Path.HasExtension))
        {
            draft.Warn(row.Line, "the row stands above the header, so it was taken for a title and left out.");
        }
    }

    private static string Quoting(char separator) =>
        $"If a value holds {(separator == '\t' ? "a tab" : $"'{separator}'")}, put it in double quotes.";
}
