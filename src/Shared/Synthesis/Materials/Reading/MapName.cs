namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>What a file's name says of it.</summary>
/// <param name="Asset">The words before the one that names the map, in lower case and without resolutions.</param>
/// <param name="Word">The one that names the map.</param>
internal sealed record MapName(string[] Asset, MapRole? Role, string Word = "")
{
    private static readonly char[] Separators = [' ', '_', '-', '.', ',', '(', ')', '[', ']', '+'];

    private static readonly string[] PreviewWords = ["preview", "thumb", "thumbnail", "sphere", "cube", "render"];

    /// <summary>Reads a name. The last word that names a map wins, since an asset may be called Metal.</summary>
    /// <param name="asset">Words that are known to name the asset, if the name starts with them.</param>
    public static MapName Of(string file, string[]? asset = null)
    {
        var words = WordsOf(file);
        var lower = Array.ConvertAll(words, word => word.ToLowerInvariant());
        var first = asset is not null && lower.AsSpan().StartsWith(asset) ? asset.Length : 0;
        for (var at = words.Length - 1; at >= first && !PreviewWords.Contains(lower[at]); at--)
        {
            var isSuffix = lower[0] == "t" && at == words.Length - 1 && at > 1;
            if ((RoleOfWord(words[at]) ?? (isSuffix ? MapWords.FindSuffix(lower[at]) : null)) is { } role)
            {
                var (start, refined) = MapWords.InContext(role, lower, at, first);
                return new MapName(lower[..start], refined, lower[at]);
            }
        }

        return new MapName(lower, null);
    }

    public static bool IsPreview(string file) =>
        WordsOf(file).Any(word => PreviewWords.Contains(word.ToLowerInvariant()));

    /// <summary>The number of the UDIM tile that a name ends in, if any.</summary>
    public static int? UdimOf(string file) =>
        WordsOf(file) is [_, .., { Length: 4 } last] && int.TryParse(last, out var tile) && tile is > 1000 and < 2000
            ? tile
            : null;

    private static string[] WordsOf(string file) => Array.FindAll(
        Path.GetFileNameWithoutExtension(file).Split(Separators, StringSplitOptions.RemoveEmptyEntries),
        word => WithoutFigures(word).Length > 0);

    private static MapRole? RoleOfWord(string word)
    {
        word = WithoutFigures(word);
        for (var start = 0; start < word.Length; start++)
        {
            // As in RockBaseColor, a capital may start the part that names the map. The longest such part wins.
            var startsPart = start == 0 || (char.IsUpper(word[start]) && !char.IsUpper(word[start - 1]));
            if (startsPart && MapWords.Find(word[start..].ToLowerInvariant()) is { } role)
            {
                return role;
            }
        }

        return null;
    }

    /// <summary>Takes off a resolution such as 4K at either end, or a depth as in NRM16.</summary>
    private static string WithoutFigures(string word)
    {
        var digits = word.AsSpan().IndexOfAnyExceptInRange('0', '9');
        if (digits is 1 or 2 && word[digits] is 'k' or 'K')
        {
            return word[(digits + 1)..];
        }

        var stem = word.EndsWith('k') || word.EndsWith('K') ? word[..^1] : word;
        var end = stem.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        var isResolution = stem.Length < word.Length && stem.Length - end is 1 or 2;
        return end > 0 && (isResolution || word[end..] is "8" or "16" or "32") ? word[..end] : word;
    }
}
