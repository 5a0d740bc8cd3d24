namespace TexCluster.Imaging.Files;

/// <summary>A file that appears whole or not at all: it is written beside its target and renamed into place.</summary>
internal sealed class AtomicFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly string target;
    private readonly FileStream temporary;
    private bool committed;

    private AtomicFile(string target, FileStream temporary)
    {
        this.target = target;
        this.temporary = temporary;
    }

    public Stream Stream => temporary;

    /// <summary>Opens the temporary at once, so that a bad path is refused before any work is done.</summary>
    public static AtomicFile Create(string path)
    {
        try
        {
            var target = Path.GetFullPath(path);
            RefuseFolder(path, target);

            // Asking after the target throws if the file system cannot hold its name.
            _ = new FileInfo(target).Attributes;

            // Not derived from the target's name, which may already be as long as a name can be.
            var hidden = Path.Combine(Path.GetDirectoryName(target)!, $".texcluster-{Path.GetRandomFileName()}.tmp");
            var stream = new FileStream(hidden, FileMode.CreateNew, FileAccess.Write, FileShare.Read, BufferBytes);
            return new AtomicFile(target, stream);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"cannot write {path}: {Explain(cause)}", cause);
        }
    }

    /// <summary>Flushes to the disk, then replaces the target.</summary>
    public void Commit()
    {
        temporary.Flush(flushToDisk: true);
        temporary.Dispose();
        File.Move(temporary.Name, target, overwrite: true);
        committed = true;
    }

    public void Dispose()
    {
        if (!committed)
        {
            Quietly(temporary.Dispose);
            Quietly(() => File.Delete(temporary.Name));
        }
    }

    private static void RefuseFolder(string path, string target)
    {
        if (Path.EndsInDirectorySeparator(target) || Directory.Exists(target))
        {
            throw new BadInputException($"cannot write {path}: it names a folder. Give the name of a file.");
        }
    }

    private static string Explain(Exception cause) => cause switch
    {
        DirectoryNotFoundException or FileNotFoundException => "its folder does not exist. Create the folder first.",
        UnauthorizedAccessException => "you may not write in its folder. Choose another folder.",
        PathTooLongException => "the name is too long. Choose a shorter one.",
        ArgumentException => "that is not a valid file name. Choose another.",
        _ => $"{cause.Message.TrimEnd('.')}. Choose another folder.",
    };

    private static void Quietly(Action cleanUp)
    {
        try
        {
            cleanUp();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The failure that abandoned the file, often a full disk, is the one to report.
        }
    }
}
