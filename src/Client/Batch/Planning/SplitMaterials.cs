using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch.Planning;

/// <summary>
/// Notices materials that keep each map in a folder of its own, under a word that is not known. Their maps would
/// otherwise be made one by one, out of register.
/// </summary>
internal static class SplitMaterials
{
    /// <param name="images">Those that are items of their own, each directly in a subfolder of the tree.</param>
    /// <returns>For each image that is such a map, why it cannot be made.</returns>
    public static Dictionary<string, string> Among(FileTree tree, IEnumerable<string> images)
    {
        var namesakes = images.GroupBy(Path.GetFileNameWithoutExtension).Select(alike => alike.ToList())
            .Where(alike => alike.Count is > 1 and <= MapSet.MaxMaps).ToList();

        // Such folders are all of one kind, so one name settles it and a library of photos stays quick to plan.
        if (namesakes is not [var first, ..] || !IsMaterial(new FolderImages("", tree.Open, 1).Look(first)))
        {
            return [];
        }

        var folders = first.Select(FolderOf).ToHashSet();
        return namesakes.SelectMany(alike => alike).Where(image => folders.Contains(FolderOf(image))).ToDictionary(
            image => image,
            _ => $"the folders {string.Join(", ", folders)} seem to hold one map each of the same materials. Name them "
                + "Color, Normal, Roughness and so on, or list the images in a manifest to make them one by one.");
    }

    private static string FolderOf(string image) => image[..image.IndexOf(JobPath.Separator, StringComparison.Ordinal)];

    private static bool IsMaterial(MapSketch?[] seen) =>
        Array.Find(seen, sketch => sketch?.LooksLikeNormals ?? false) is { } normals
        && seen.Any(sketch => sketch is { LooksLikeNormals: false } && sketch.IsInRegisterWith(normals));
}
