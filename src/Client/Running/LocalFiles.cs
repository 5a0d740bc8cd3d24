using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Running;

/// <summary>A job's files on this machine. Outputs take their names at <see cref="Commit"/>, or never.</summary>
internal sealed class LocalFiles : IJobFiles, IDisposable
{
    private readonly Dictionary<Stream, AtomicFile> pending = [];
    private readonly Dictionary<string, string> inputsByPlace = new(RealPath.Comparer);
    private readonly OutputNames names = new(RealPath.Comparer);
    private readonly NewFolders folders = new();
    private readonly IReadOnlyList<string> outputs;
    private bool disposed;

    /// <summary>Refuses, before any work is done, outputs that would replace an input.</summary>
    public LocalFiles(IReadOnlyList<string> inputs, IReadOnlyList<string> outputs)
    {
        this.outputs = outputs;
        foreach (var input in inputs)
        {
            var members = List(input)?.Where(entry => !entry.EndsWith(JobPath.Separator)) ?? [];
            foreach (var name in members.Select(member => JobPath.Join(input, member)).Prepend(input))
            {
                inputsByPlace.TryAdd(RealPath.Of(name), name);
            }
        }

        foreach (var output in outputs)
        {
            RefuseInput(output, RealPath.Of(output));
        }
    }

    public JobWarnings Warnings { get; } = new();

    public IReadOnlyList<string>? List(string name) => InputFolder.List(name);

    public Stream OpenInput(string name) => InputFile.Open(name);

    public Stream CreateOutput(string name)
    {
        var place = RealPath.Of(name);
        RefuseInput(name, place);
        if (Directory.Exists(name) || Path.EndsInDirectorySeparator(name))
        {
            throw new BadInputException($"{name} is a folder. Give -o the name of a file.");
        }

        // A cancelled plan may still be running, and must not start a file that nobody will remove.
        lock (pending)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            names.Claim(name, place);
            folders.CreateFor(name);
            var file = AtomicFile.Create(name);
            pending.Add(file.Stream, file);
            return file.Stream;
        }
    }

    public void Close(Stream output)
    {
        lock (pending)
        {
            pending[output].Close();
        }
    }

    public void Warn(string sentence) => Warnings.Add(sentence);

    /// <summary>Refuses places that cannot be written, for a job that will be elsewhere before they are.</summary>
    public void CheckOutputs()
    {
        lock (pending)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            foreach (var output in outputs)
            {
                var name = Directory.Exists(output) || Path.EndsInDirectorySeparator(output)
                    ? JobPath.Join(output, Path.GetRandomFileName())
                    : output;
                folders.CreateFor(name);
                AtomicFile.Create(name).Dispose();
            }

            folders.RemoveEmpty();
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

    /// <summary>No output is named until all are on the disk, so a full disk cannot leave half of a set.</summary>
    public void Commit()
    {
        lock (pending)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            var files = pending.Values.ToList();
            files.ForEach(file => file.Close());
            files.ForEach(file => file.Commit());
        }
    }

    public void Dispose()
    {
        lock (pending)
        {
            disposed = true;
            pending.Values.ToList().ForEach(file => file.Dispose());
            folders.RemoveEmpty();
        }
    }

    private void RefuseInput(string output, string place)
    {
        if (inputsByPlace.TryGetValue(place, out var input))
        {
            throw new BadInputException($"{output} would overwrite the input {input}. Give -o another name.");
        }
    }
}
