using System.Text;
using TexCluster.Client.Batch.Records;
using TexCluster.Client.Reporting;
using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch.Planning;

/// <summary>
/// Sorts folders into materials and lone images. It remembers, by their folder's sizes and times, the groups of images
/// that had to be opened and held no map, so that a rerun over a library of photos decodes none.
/// </summary>
internal sealed class PhotoFolders
{
    private readonly string path;
    private readonly HashSet<string> known = [], seen = [];

    public PhotoFolders(string output)
    {
        path = Path.Join(output, FileTree.BatchRecords, "photo-folders.txt");
        try
        {
            known.UnionWith(File.Exists(path) ? File.ReadLines(path) : []);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The folders are opened again.
        }
    }

    public FolderContents Sort(string folder, FileTree tree, List<string> scope)
    {
        string StampOf(string entry) => new FileInfo(tree.FileOf(entry)) is { Exists: true } file
            ? $"/{entry}/{file.Length}/{file.LastWriteTimeUtc.Ticks}"
            : "";
        var stamp = new Lazy<string>(
            () => Fingerprint.HashOf(Build.Version + string.Concat(scope.Where(FileKinds.IsImage).Select(StampOf))));
        var opened = new List<(string Stamp, IReadOnlyList<string> Entries)>();
        var contents = FolderContents.Of(scope, entries =>
        {
            opened.Add((Fingerprint.HashOf(stamp.Value + string.Join('/', entries)), entries));
            return known.Contains(opened[^1].Stamp)
                ? new MapSketch?[entries.Count]
                : new FolderImages(folder, tree.Open, Environment.ProcessorCount).Look(entries);
        });

        var maps = Asset.NamesOf(contents.Materials).Select(name => name.Path).ToHashSet();
        seen.UnionWith(opened.Where(group => !maps.Overlaps(group.Entries)).Select(group => group.Stamp));
        return contents;
    }

    public void Save()
    {
        if (seen.SetEquals(known))
        {
            return;
        }

        try
        {
            using var file = AtomicFile.Create(path);
            file.Stream.Write(Encoding.ASCII.GetBytes(string.Join('\n', seen.Order(StringComparer.Ordinal))));
            file.Commit();
        }
        catch (Exception failure) when (failure is BadInputException or IOException or UnauthorizedAccessException)
        {
            // It only saves time, and a folder that cannot be written is reported by the batch itself.
        }
    }
}
