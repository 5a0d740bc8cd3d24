using System.Globalization;
using System.Numerics;
using System.Text;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Cuts a file's name into words.</summary>
internal static class NameWords
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüý", Plain = "aaaaaaceeeeiiiinooooouuuuy";

    /// <summary>A map's word of fewer letters would be found in too many other words.</summary>
    private const int ShortestSuffix = 5;

    private const int PixelsPerK = 1024, LeastSide = 512;

    private static readonly char[] Separators =
        [' ', '_', '-', '.', ',', '(', ')', '[', ']', '+', '\u00a0', '\u3000', '・', '–', '—', '（', '）', '＿'];

    /// <returns>The words that say what it shows, and the side in pixels that the others claim, or 0.</returns>
    public static (string[] Words, int Resolution) Split(string name)
    {
        var (words, resolution) = (new List<string>(), 0);
        foreach (var part in name.Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            // UDIM tile 1024 is no size.
            var (word, side) = name.EndsWith(".1024", StringComparison.Ordinal) && part == "1024"
                ? (part, 0)
                : WithoutResolution(part);
            resolution = Math.Max(resolution, side);
            if (Fold(word) is not ("" or "jpg" or "jpeg" or "png" or "exr" or "tif" or "tiff" or "tga" or "webp"
                or "8bit" or "16bit" or "32bit"))
            {
                AddRuns(word, words);
            }
        }

        return ([.. words], resolution);
    }

    /// <summary>Lower case, with accents dropped whether they are composed or, as macOS writes them, not.</summary>
    public static string Fold(string word) => Ascii.IsValid(word)
        ? word.ToLowerInvariant()
        : string.Concat(word.ToLowerInvariant().Where(letter => letter is < '\u0300' or > '\u036f')
            .Select(WithoutAccent));

    private static char WithoutAccent(char letter) =>
        Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : letter;

    /// <summary>Takes off 4K at either end, or all of 2048, 2048px or 2048x2048.</summary>
    private static (string Word, int Side) WithoutResolution(string word)
    {
        var digits = word.AsSpan().IndexOfAnyExceptInRange('0', '9') is >= 0 and var found ? found : word.Length;
        if (digits is 1 or 2 && word[digits..] is ['k' or 'K', ..] and not [_, >= 'a' and <= 'z', ..])
        {
            return (word[(digits + 1)..], NumberOf(word[..digits]) * PixelsPerK);
        }

        if (digits is >= 3 and <= 5 && NumberOf(word[..digits]) is var side
            && (word[digits..] is "" or "px" ? side >= LeastSide && BitOperations.IsPow2(side)
                : word[digits..] is ['x' or 'X', _, _, _, ..] && word[(digits + 1)..].All(char.IsAsciiDigit)))
        {
            return ("", side);
        }

        var end = word is [.., 'k' or 'K'] ? word.AsSpan(..^1).LastIndexOfAnyExceptInRange('0', '9') + 1 : word.Length;
        return word.Length - end is 2 or 3 ? (word[..end], NumberOf(word[end..^1]) * PixelsPerK) : (word, 0);
    }

    private static int NumberOf(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>Thai and the scripts of East Asia put nothing between words.</summary>
    private static bool IsUnspaced(char letter) => letter is (>= '\u0e00' and <= '\u11ff') or >= '\u2e80';

    /// <summary>In such a script each character counts as a word, unless a map's word starts there.</summary>
    private static void AddRuns(string text, List<string> words)
    {
        for (int length; text is not ""; text = text[length..])
        {
            length = 0;
            while (length < text.Length && !IsUnspaced(text[length]))
            {
                length++;
            }

            if (length > 0)
            {
                AddCapitalized(text[..length], words);
                continue;
            }

            length = Enumerable.Range(1, text.Length).LastOrDefault(
                end => MapWords.Find(text[..end]) is not null, StringInfo.GetNextTextElementLength(text));
            words.Add(text[..length]);
        }
    }

    /// <summary>Cuts RockBaseColor and AOMap at their capitals, but not a word that is known whole.</summary>
    private static void AddCapitalized(string word, List<string> words)
    {
        for (var end = 1; end < word.Length && !IsKnown(word); end++)
        {
            var isAfterCapitals = char.IsUpper(word[end - 1]);
            if (char.IsUpper(word[end]) && (!isAfterCapitals || (end + 1 < word.Length && char.IsLower(word[end + 1]))))
            {
                AddJoined(word[..end], words);
                (word, end) = (word[end..], 0);
            }
        }

        AddJoined(word, words);
    }

    private static bool IsKnown(string word) =>
        Fold(word) is var folded
        && (MapWords.IsDirectX(folded) || MapWords.IsOpenGL(folded) || MapWords.IsPacked(folded));

    /// <summary>Cuts a map's word from the end of rocknormal, and from the number in normal2 or NRM16.</summary>
    private static void AddJoined(string word, List<string> words)
    {
        var letters = word[..(word.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1)];
        var isDepth = word[letters.Length..] is "8" or "16" or "32";
        for (var start = 0; start < letters.Length; start++)
        {
            var suffix = Fold(letters[start..]);
            if (MapWords.Find(suffix) is not null && (start == 0 || suffix.Length >= ShortestSuffix)
                && (letters == word || isDepth || !MapWords.IsEveryday(suffix)))
            {
                string[] parts = [letters[..start], letters[start..], isDepth ? "" : word[letters.Length..]];
                words.AddRange(parts.Where(part => part is not ""));
                return;
            }
        }

        words.Add(word);
    }
}
