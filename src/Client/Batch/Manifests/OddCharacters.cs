using System.Globalization;
using System.Text;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>Names the characters that cannot be seen in a message, or that pass there for plain ones.</summary>
internal static class OddCharacters
{
    /// <summary>Cyrillic and then Greek letters, each followed by the Latin one that it looks like.</summary>
    private const string Twins = "аaеeоoрpсcуyхxіiјjѕsАAВBЕEКKМMНHОOРPСCТTХXІIЅS" + "οoνvΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧX";

    /// <summary>From a full-width form down to its ASCII character.</summary>
    private const int FullWidthShift = 0xFEE0;

    /// <summary>The sentences to add to a message about some text: empty, or opening with a space.</summary>
    public static string Note(string text)
    {
        for (var at = 0; at < text.Length; at++)
        {
            if (Rune.TryGetRuneAt(text, at, out var rune) && !rune.IsAscii
                && (Invisible(rune) ?? Punctuation(rune) ?? Letter(text, at)) is var (name, remedy))
            {
                return $" It holds {name} (U+{rune.Value:X4}) {Place(text, at)}. {remedy}.";
            }
        }

        return "";
    }

    private static string Place(string text, int at) => at == 0
        ? "at its start"
        : $"after '{Excerpt.Of(text[Math.Max(0, at - 12)..at])}'";

    private static (string Name, string Remedy)? Invisible(Rune rune) => rune.Value switch
    {
        0xA0 or 0x2007 or 0x202F => ("a no-break space", "Delete it, or type a plain space"),
        0xAD => ("a soft hyphen", "Delete it"),
        0x200B => ("a zero-width space", "Delete it"),
        0xFEFF => ("a byte order mark", "Delete it"),
        0x200E or 0x200F or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) =>
            ("a mark of writing direction", "Delete it"),
        0x85 or 0x2028 or 0x2029 => ("a Unicode line break", "Delete it, or start a new line"),
        _ when Rune.IsWhiteSpace(rune) => ("an unusual space", "Delete it, or type a plain space"),

        // Variation selectors and blanks that Unicode counts as letters or symbols.
        (>= 0xFE00 and <= 0xFE0F) or 0x034F or 0x115F or 0x1160 or 0x2800 or 0x3164 or 0xFFA0 =>
            ("an invisible character", "Delete it"),
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.Format or UnicodeCategory.Control =>
            ("an invisible character", "Delete it"),
        _ => null,
    };

    private static (string Name, string Remedy)? Punctuation(Rune rune) => rune.Value switch
    {
        (>= 0x2018 and <= 0x201F) => ("a curly quote", "Replace the curly quotes with straight ones"),
        0xAB or 0xB4 or 0xBB or 0x2BC or 0x2032 or 0x2033 => ("a look-alike of a quote", "Type a straight quote"),
        (>= 0x2010 and <= 0x2015) or 0x2212 => ("a typographic dash", "Type a plain -"),
        0x37E => ("a Greek question mark", "Type a plain ;"),
        0x2044 or 0x2215 => ("a look-alike of a slash", "Type a plain /"),
        >= 0xFF01 and <= 0xFF5E => ("a full-width character", $"Type a plain {(char)(rune.Value - FullWidthShift)}"),
        _ => null,
    };

    /// <summary>Only beside a Latin letter, since a whole word in another alphabet is meant.</summary>
    private static (string Name, string Remedy)? Letter(string text, int at) =>
        Twins.IndexOf(text[at]) is >= 0 and var twin
        && (char.IsAsciiLetter(text.ElementAtOrDefault(at - 1)) || char.IsAsciiLetter(text.ElementAtOrDefault(at + 1)))
            ? (text[at] >= '\u0400' ? "a Cyrillic letter" : "a Greek letter", $"Type a Latin {Twins[twin + 1]}")
            : null;
}
