namespace TexCluster.Client.Batch.Manifests;

/// <summary>Reads what a cell or a TOML value says. Each method returns the fault and its remedy, or null.</summary>
internal static class Values
{
    /// <summary>The longest path that Linux takes.</summary>
    private const int MaxLength = 4096;

    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    /// <summary>As people type them, and as spreadsheets write TRUE and FALSE in their several languages.</summary>
    private static readonly HashSet<string>
        Yes = Words("true yes y x 1 on ✓ ✔ wahr ja vrai oui verdadero sí si sì vero verdadeiro sim waar sant sann sand "
            + "tosi prawda tak pravda igaz doğru истина да"),
        No = Words("false no n 0 off - falsch nein faux non falso não onwaar nee falskt nej usann falsk epätosi fałsz "
            + "nie nepravda hamis yanlış ложь нет");

    private static readonly HashSet<string> FailedFormulas = Words("#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL!");

    public static string? Read(Key key, string text, bool fromSpreadsheet, List<string> values) => text switch
    {
        "" => null,
        { Length: > MaxLength } => $"is longer than {MaxLength} characters. Shorten it.",
        _ when HasControl(text) => fromSpreadsheet
            ? "holds a line break or a control character. Retype it, with | between the inputs of a mix."
            : "holds a control character, as \\n and \\t make between double quotes. "
                + "Put a Windows path in single quotes, or write it with forward slashes.",
        ['#', ..] when FailedFormulas.Contains(text) => "is a formula that failed. Fix it in the spreadsheet.",
        _ => key.Kind switch
        {
            KeyKind.Input or KeyKind.Paths when fromSpreadsheet =>
                Add(values, Array.ConvertAll(text.Split('|', Tidy), Slashed)),
            KeyKind.Input or KeyKind.Paths or KeyKind.Output => Add(values, Slashed(text)),
            KeyKind.Path when key.Keywords.Contains(text.ToLowerInvariant()) => Add(values, text.ToLowerInvariant()),
            KeyKind.Path => Add(values, LooksLikeOption(text) ? $"./{Slashed(text)}" : Slashed(text)),
            KeyKind.Seeds => Numbers.ReadSeeds(text, fromSpreadsheet, values),
            KeyKind.Sizes => Numbers.ReadSizes(text, values),
            KeyKind.Weights => Numbers.ReadWeights(text, fromSpreadsheet, values),
            KeyKind.Vectors when IsDisguised(string.Concat(text.Split())) => "is not plain text.",
            KeyKind.Vectors => text[0] is '@' ? ReadWords([text], values) : Add(values, text.ToLowerInvariant()),
            KeyKind.Flag => ReadFlag(key, Numbers.Whole(text), values),
            KeyKind.Fraction when fromSpreadsheet && text is ['0', ',', ..] => Add(values, text.Replace(',', '.')),
            KeyKind.Fraction when !IsDisguised(text) => ReadWords([text], values),
            KeyKind.Roles => ReadWords(text.Split(['|', ';'], Tidy), values),
            _ when IsDisguised(Numbers.Whole(text)) => "is not plain text.",
            _ => ReadWords([Numbers.Whole(text).ToLowerInvariant()], values),
        },
    };

    private static string? ReadFlag(Key key, string text, List<string> values) =>
        Yes.Contains(text) || No.Contains(text)
            ? Add(values, (Yes.Contains(text) != key.IsNegated).ToString())
            : "is neither yes nor no. Write true or false.";

    private static string? ReadWords(string[] words, List<string> values) => words.Any(LooksLikeOption)
        ? "starts with - or @, as no value does. Give the value alone, or leave it empty."
        : Add(values, words);

    private static bool LooksLikeOption(string word) => word[0] is '-' or '@';

    /// <summary>No option takes such a word, and its own refusal would not show why.</summary>
    private static bool IsDisguised(string word) => OddCharacters.Note(word).Length > 0;

    private static bool HasControl(string text) => text.AsSpan().ContainsAnyInRange('\0', '\u001f');

    /// <summary>Windows' "Copy as path" also puts quotes around it.</summary>
    private static string Slashed(string path) =>
        (path is ['"', _, .., '"'] ? path[1..^1] : path).Replace('\\', '/');

    private static string? Add(List<string> values, params ReadOnlySpan<string> more)
    {
        values.AddRange(more);
        return null;
    }

    private static HashSet<string> Words(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);
}
