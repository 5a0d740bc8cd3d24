using TexCluster.Imaging;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Says how far below a folder its material is looked for.</summary>
internal static class FolderScope
{
    private const int MaxDepth = 4;

    /// <summary>Its own entries, and those of subfolders such as textures/ and 4K/. Others stay as folders.</summary>
    public static List<string> Own(FolderListing list) =>
        Expand(list, list("")!, MaxDepth, MapName.IsPartFolder, int.MaxValue);

    /// <summary>That, and every subfolder too if there is no material so far and they are few enough.</summary>
    public static List<string> OfInput(string name, FolderListing list)
    {
        var own = Own(list);
        if (own.Count > JobPath.MaxEntries)
        {
            throw new BadInputException(
                $"{name} holds more than {JobPath.MaxEntries} files. Put the material in a folder of its own, or name "
                + $"it by its files' common start, as in {JobPath.Join(name, "rock")}.");
        }

        return own.Exists(IsFolder) && AssetNames.Certain(AssetNames.ImagesAmong(own)) is []
            && Expand(list, own, MaxDepth, _ => true, JobPath.MaxEntries) is { Count: <= JobPath.MaxEntries } all
                ? all
                : own;
    }

    private static bool IsFolder(string entry) => entry.EndsWith(JobPath.Separator);

    private static List<string> Expand(
        FolderListing list, IReadOnlyList<string> entries, int depth, Func<string, bool> enters, int most)
    {
        var expanded = new List<string>();
        foreach (var entry in entries.TakeWhile(_ => expanded.Count <= most))
        {
            var folder = entry.TrimEnd(JobPath.Separator);
            var inner = depth > 0 && IsFolder(entry) && !FileKinds.IsHidden(folder) && enters(JobPath.NameOf(folder))
                ? list(entry)
                : null;
            expanded.AddRange(inner is null or []
                ? [entry]
                : Expand(list, [.. inner.Select(member => entry + member)], depth - 1, enters, most));
        }

        expanded.Sort(StringComparer.Ordinal);
        return expanded;
    }
}

/// <summary>
/// The entries directly in a subfolder, which is empty for the top and otherwise ends in a slash, as do the entries
/// that are folders. It is null for a subfolder that cannot or must not be entered.
/// </summary>
internal delegate IReadOnlyList<string>? FolderListing(string subfolder);
