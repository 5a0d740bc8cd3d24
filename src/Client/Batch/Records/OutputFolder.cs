using TexCluster.Client.Batch.Planning;
using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch.Records;

/// <summary>The places in a batch's output folder, and the lock on it.</summary>
internal sealed class OutputFolder(string root)
{
    private const string Private = FileTree.BatchRecords;

    public string Root => root;

    public string Records => PathOf(Private);

    /// <summary>A hash, so that no name is too long for it. Its first two letters keep folders small.</summary>
    public static string ThumbnailOf(string name)
    {
        var hash = Fingerprint.HashOf(name);
        return $"{Private}/thumbnails/{hash[..2]}/{hash[2..]}.jpg";
    }

    public string PathOf(string name) => BatchItem.AsArgument(JobPath.Join(root, name));

    /// <summary>The inverse of <see cref="PathOf"/>.</summary>
    public string NameOf(string path) => path[PathOf("").Length..];

    /// <summary>The system releases it when the process ends, however that happens.</summary>
    /// <param name="isShared">For a part of a batch, beside which other parts may run.</param>
    public FileStream Lock(bool isShared)
    {
        var path = Path.Join(Records, "lock");
        new NewFolders().CreateFor(path);
        try
        {
            return isShared
                ? new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read)
                : new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (UnauthorizedAccessException failure)
        {
            throw new BadInputException($"you may not write in {root}. Give -o another folder.", failure);
        }
        catch (IOException failure) when (File.Exists(path))
        {
            throw new BadInputException(
                $"another batch is writing to {root}. Wait for it to end, or give -o another folder.", failure);
        }
    }

    /// <summary>Deletes the unfinished files that a killed batch left. The lock must be held, and not shared.</summary>
    public void Sweep()
    {
        var options =
            new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (var path in Directory.GetFiles(root, ".*.tmp", options))
        {
            if (AtomicFile.IsTemporary(Path.GetFileName(path)))
            {
                File.Delete(path);
            }
        }
    }
}
