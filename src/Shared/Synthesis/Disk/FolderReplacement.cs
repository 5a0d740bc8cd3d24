using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Disk;

/// <summary>
/// Puts a material's maps in place. No rename can do that at once in a folder that also holds the user's files, so all
/// the old maps leave before any new one comes, and a marker stands there meanwhile.
/// </summary>
internal static class FolderReplacement
{
    private const string Notice =
        "TexCluster was stopped while it wrote this folder, so maps are missing. Run the same command again.\n";

    /// <param name="files">Closed, and each with the path that it will have.</param>
    /// <param name="obsolete">Old maps that no new one replaces.</param>
    /// <param name="changed">Called after each change to the folder, which is wherever a kill can fall.</param>
    public static void Commit(
        string folder, IReadOnlyList<(string Path, AtomicFile File)> files, IEnumerable<string> obsolete,
        Action? changed = null)
    {
        var marker = Path.Join(folder, FileKinds.IncompleteMarker);
        var wasIncomplete = File.Exists(marker);
        var (old, placed) = (new List<(string Path, string Aside)>(), new List<string>());
        try
        {
            File.WriteAllText(marker, Notice);
            foreach (var path in files.Select(file => file.Path).Concat(obsolete).Where(File.Exists))
            {
                var aside = AtomicFile.TemporaryIn(folder);
                File.Move(path, aside);
                old.Add((path, aside));
                changed?.Invoke();
            }

            foreach (var (path, file) in files)
            {
                file.Commit();
                placed.Add(path);
                changed?.Invoke();
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            placed.ForEach(File.Delete);
            old.ForEach(file => File.Move(file.Aside, file.Path));
            if (!wasIncomplete)
            {
                File.Delete(marker);
            }

            throw;
        }

        File.Delete(marker);
        old.ForEach(file => File.Delete(file.Aside));
    }
}

/// <summary>Hears of a material's new maps before they are named, and gives the old ones that must go.</summary>
/// <param name="maps">The path of each, and where it is until then.</param>
internal delegate IEnumerable<string> Superseding(string folder, IReadOnlyList<(string Path, string Temporary)> maps);
