namespace TexCluster.Imaging.Files;

/// <summary>A file that appears whole or not at all: it is written beside its target and renamed into place.</summary>
internal sealed class AtomicFile : IDisposable
{
    private const string Prefix = ".texcluster-", Suffix = ".tmp";
    private const int BufferBytes = 1 << 16;

    private readonly string? target;
    private readonly FileStream file;

    /// <summary>Null once closed, which frees its buffer.</summary>
    private BufferedStream? temporary;
    private bool committed;

    private AtomicFile(string? target, FileStream file, string name)
    {
        this.target = target;
        this.file = file;
        temporary = new BufferedStream(new NamedFileStream(file, name), BufferBytes);
        TemporaryPath = file.Name;
    }

    public Stream Stream => temporary ?? throw new ObjectDisposedException(TemporaryPath);

    /// <summary>Where the file is until it is committed.</summary>
    public string TemporaryPath { get; }

    /// <summary>Opens the temporary at once, so that a bad path is refused before any work is done.</summary>
    public static AtomicFile Create(string path)
    {
        try
        {
            var target = Path.GetFullPath(path);
            RefuseFolder(path, target);

            // Asking after the target throws if the file system cannot hold its name.
            _ = new FileInfo(target).Attributes;

            return new AtomicFile(target, OpenTemporary(Path.GetDirectoryName(target)!), path);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException
            && !DiskSpace.RanOut(cause))
        {
            throw new BadInputException($"cannot write {path}: {Explain(cause)}", cause);
        }
    }

    /// <summary>Starts a file in a folder, to be named by <see cref="CommitAs"/>.</summary>
    public static AtomicFile CreateIn(string folder) => new(null, OpenTemporary(folder), $"a file in {folder}");

    /// <summary>Whether a name is that of a file under way, or of one that a killed process left.</summary>
    public static bool IsTemporary(string name) =>
        name.StartsWith(Prefix, StringComparison.Ordinal) && name.EndsWith(Suffix, StringComparison.Ordinal);

    /// <summary>
    /// A new name of that kind. It is not derived from a target's, which may be as long as a name can be.
    /// </summary>
    public static string TemporaryIn(string folder) => Path.Combine(folder, Prefix + Path.GetRandomFileName() + Suffix);

    public void FlushToDisk()
    {
        if (temporary is not null)
        {
            temporary.Flush();
            file.Flush(flushToDisk: true);
        }
    }

    /// <summary>Flushes to the disk and gives up the handle, if that is still to do. Only naming is left.</summary>
    public void Close()
    {
        FlushToDisk();
        temporary?.Dispose();
        temporary = null;
    }

    /// <summary>Flushes to the disk, then replaces the target.</summary>
    public void Commit()
    {
        Close();
        CommitAs(target ?? throw new InvalidOperationException("The file has no name."));
    }

    /// <summary>Names the file, without waiting for the disk.</summary>
    public void CommitAs(string path)
    {
        temporary?.Dispose();
        File.Move(TemporaryPath, path, overwrite: true);
        committed = true;
    }

    public void Dispose()
    {
        if (!committed)
        {
            Quietly(() => temporary?.Dispose());
            Quietly(() => File.Delete(TemporaryPath));
        }
    }

    private static FileStream OpenTemporary(string folder) => new(
        TemporaryIn(folder),
        FileMode.CreateNew,
        FileAccess.Write,
        FileShare.Read | FileShare.Delete,
        bufferSize: 0);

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
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The failure that abandoned the file, often a full disk, is the one to report.
        }
    }
}
