using System.Globalization;
using System.Text;

namespace TexCluster.Client.Reporting;

/// <summary>Spells out the characters with which a file's name could steer a terminal or forge a log line.</summary>
internal static class Visible
{
    public static string Of(string text)
    {
        var visible = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (Steers(character))
            {
                visible.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            }
            else
            {
                visible.Append(character);
            }
        }

        return visible.ToString();
    }

    /// <summary>Controls, then Unicode's line separators and its overrides of the writing direction.</summary>
    private static bool Steers(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
