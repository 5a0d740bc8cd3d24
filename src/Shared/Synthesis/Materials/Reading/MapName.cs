using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>An image's path as words, without those that only give its resolution, depth or format.</summary>
internal sealed class MapName
{
    public MapName(string path)
    {
        Path = path;
        var parts = path.Split(JobPath.Separators);
        var stem = System.IO.Path.GetFileNameWithoutExtension(parts[^1]);
        (Spelled, Resolution) = NameWords.Split(stem);
        Words = Array.ConvertAll(Spelled, NameWords.Fold);

        var owned = parts.Length - 1;
        for (; owned > 0 && IsPartFolder(parts[owned - 1]); owned--)
        {
            var (words, resolution) = NameWords.Split(parts[owned - 1]);
            FolderWords = [.. words.Select(NameWords.Fold), .. FolderWords];
            Resolution = Resolution > 0 ? Resolution : resolution;
        }

        Owner = string.Concat(parts[..owned].Select(part => part + JobPath.Separator));
        IsInPartFolder = owned < parts.Length - 1;
    }

    public string Path { get; }

    /// <summary>The folder of its asset: its own, less any such as textures/ or 4K/ at the end.</summary>
    public string Owner { get; }

    public bool IsInPartFolder { get; }

    /// <summary>The words of the folders between its owner and itself.</summary>
    public string[] FolderWords { get; } = [];

    public string[] Spelled { get; }

    /// <summary>In lower case and without accents.</summary>
    public string[] Words { get; }

    /// <summary>All its words as one.</summary>
    public string Key => KeyOf(Words.Length);

    /// <summary>The side in pixels that the path claims, or 0.</summary>
    public int Resolution { get; }

    /// <summary>
    /// How many words name the asset, judged by this name alone: those before the last run of maps' words, and
    /// otherwise all but the last.
    /// </summary>
    public int StemLength
    {
        get
        {
            var start = Array.FindLastIndex(Words, word => MapWords.Find(word) is not null);
            while (start > 0 && MapWords.IsOfLabel(Words[start - 1]))
            {
                start--;
            }

            return start >= 0 ? start : Math.Max(0, Words.Length - 1);
        }
    }

    /// <summary>Whether it is like T_Rock_N, where even a lone image's initial can be believed.</summary>
    public bool IsUnreal => Words is ["t", _, _, ..];

    public static bool IsPartFolder(string folder) =>
        folder is not "" && NameWords.Split(folder).Words.All(word => MapWords.IsPartFolder(NameWords.Fold(word)));

    /// <summary>The first words as one, so that BrickWall and brick_wall are alike.</summary>
    public string KeyOf(int words) => string.Concat(Words.AsSpan(0, words));

    /// <summary>The same after its owner, so that alike names in two assets' folders differ.</summary>
    public string OwnedKeyOf(int words) => Owner + KeyOf(words);

    /// <summary>Whether it is a preview, by the words after so many.</summary>
    public bool IsPreview(int stem) => FolderWords.Any(MapWords.IsPreview) || Words.Skip(stem).Any(MapWords.IsPreview);
}
