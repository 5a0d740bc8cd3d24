using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Running;

/// <summary>A job's files on this machine. Outputs take their names at <see cref="Commit"/>, or never.</summary>
internal sealed class LocalFiles : IJobFiles, IDisposable
{
    private readonly List<AtomicFile> pending = [];
    private readonly IReadOnlyList<string> outputs;
    private bool disposed;

    /// <summary>Refuses, before any work is done, outputs that would replace a folder or an input.</summary>
    public LocalFiles(IReadOnlyList<string> inputs, IReadOnlyList<string> outputs)
    {
        this.outputs = outputs;
        foreach (var output in outputs)
        {
            if (Directory.Exists(output) || Path.EndsInDirectorySeparator(output))
            {
                throw new BadInputException($"{output} is a folder. Give -o the name of a file.");
            }

            if (inputs.FirstOrDefault(input => RealPath.AreSame(input, output)) is { } input)
            {
                throw new BadInputException($"{output} would overwrite the input {input}. Give -o another name.");
            }
        }
    }

    public Stream OpenInput(string name) => InputFile.Open(name);

    public Stream CreateOutput(string name)
    {
        // A cancelled plan may still be running, and must not start a file that nobody will remove.
        lock (pending)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            CreateFolderFor(name);
            pending.Add(AtomicFile.Create(name));
            return pending[^1].Stream;
        }
    }

    /// <summary>Refuses outputs that cannot be created, for a job that will be elsewhere before they are.</summary>
    public void CheckOutputs()
    {
        foreach (var name in outputs)
        {
            CreateFolderFor(name);
            AtomicFile.Create(name).Dispose();
        }
    }

    /// <returns>The user's words for a failure to write the outputs, or null for any other failure.</returns>
    public IOException? Explain(Exception failure) => failure switch
    {
        _ when DiskSpace.RanOut(failure) => new IOException(
            $"the disk is full, so {string.Join(", ", outputs)} could not be written. "
            + "Free some space, or write to another disk.",
            failure),

        // .NET reports EFBIG as a bad argument, and only the message tells it from one.
        ArgumentOutOfRangeException when failure.Message.Contains("too large for the file", StringComparison.Ordinal) =>
            new IOException(
                $"{string.Join(", ", outputs)} outgrew the largest file that is allowed there. "
                + "Write to another disk, or raise the limit on file size.",
                failure),
        _ => null,
    };

    public void Commit()
    {
        lock (pending)
        {
            pending.ForEach(file => file.Commit());
        }
    }

    public void Dispose()
    {
        lock (pending)
        {
            disposed = true;
            pending.ForEach(file => file.Dispose());
        }
    }

    private static void CreateFolderFor(string name)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(name))!);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"the folder for {name} cannot be made: {failure.Message.TrimEnd('.')}. Give -o another folder.",
                failure);
        }
    }
}
