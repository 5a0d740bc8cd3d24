using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace TexCluster.Seed.Http;

/// <summary>Makes an output's name, which may be any text, into one that every system takes as one file's.</summary>
internal static class DownloadName
{
    /// <summary>At three bytes a letter, still within the 255 bytes that file systems allow.</summary>
    private const int MaxLetters = 80;

    public static string Of(string name)
    {
        var last = name.TrimEnd('/').Split('/', '\\')[^1];
        var plain = string.Concat(last.EnumerateRunes().TakeLast(MaxLetters).Select(
            letter => IsUnsafe(letter) ? "_" : letter.ToString()));
        return plain.Trim('.', ' ') is { Length: > 0 } trimmed ? trimmed : "output";
    }

    /// <summary>Names that became alike are told apart by a number in front, which leaves the extension.</summary>
    public static IEnumerable<string> Distinct(IEnumerable<string> names)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in names.Select(Of))
        {
            var free = name;
            for (var number = 2; !taken.Add(free); number++)
            {
                free = $"{number}-{name}";
            }

            yield return free;
        }
    }

    public static void Offer(HttpResponse response, string name)
    {
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(Of(name));
        response.Headers.ContentDisposition = disposition.ToString();
    }

    /// <summary>Format characters can show a name backwards, and so disguise its extension.</summary>
    private static bool IsUnsafe(Rune letter) =>
        letter.Value is '<' or '>' or ':' or '"' or '|' or '?' or '*'
        || Rune.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format;
}
