using System.Collections.Concurrent;
using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Disk;

/// <summary>A job's files on this machine. Outputs take their names at <see cref="Commit"/>, or never.</summary>
internal sealed class LocalFiles : IJobFiles, IDisposable
{
    private readonly Dictionary<string, AtomicFile> pending = [];
    private readonly Dictionary<Stream, AtomicFile> open = [];
    private readonly Dictionary<string, string> inputsByPlace = new(RealPath.Comparer);
    private readonly ConcurrentDictionary<string, MemoryStream> pipes = [];
    private readonly ConcurrentDictionary<string, InputFolder?> inputFolders = [];
    private readonly ConcurrentDictionary<string, Member> members = [];
    private readonly OutputNames names = new(RealPath.Comparer);
    private readonly NewFolders folders = new();
    private readonly IReadOnlyList<string> inputs, outputs;
    private bool disposed;

    /// <summary>Refuses, before any work is done, outputs that would replace an input.</summary>
    public LocalFiles(IReadOnlyList<string> inputs, IReadOnlyList<string> outputs)
    {
        (this.inputs, this.outputs) = (inputs, outputs);
        foreach (var input in inputs)
        {
            inputsByPlace.TryAdd(RealPath.Of(input), input);
            List(input);
        }

        foreach (var (name, (tree, entry)) in members)
        {
            if (!name.EndsWith(JobPath.Separator))
            {
                inputsByPlace.TryAdd(RealPath.Of(tree.FileOf(entry)), name);
            }
        }

        foreach (var output in outputs)
        {
            RefuseInput(output, RealPath.Of(output));
        }
    }

    public JobWarnings Warnings { get; } = new();

    /// <summary>For a batch, which removes the maps that it wrote before and no longer makes.</summary>
    public Superseding? Superseding { get; init; }

    public IReadOnlyList<string>? List(string name) => inputFolders.GetOrAdd(name, FindFolder)?.Entries;

    /// <summary>A pipe gives its bytes only once, so they are kept for a job that opens it again.</summary>
    public Stream OpenInput(string name)
    {
        if (members.TryGetValue(name, out var member) && (!inputs.Contains(name) || name.EndsWith(JobPath.Separator)))
        {
            return member.Tree.Open(member.Entry);
        }

        var input = pipes.GetValueOrDefault(name)
            ?? (List(name) is null ? InputFolder.OpenFile(name) : throw InputFile.NotAFile(name));
        if (input is not MemoryStream piped)
        {
            return input;
        }

        pipes[name] = piped;
        return new MemoryStream(piped.GetBuffer(), 0, (int)piped.Length, writable: false);
    }

    public Stream CreateOutput(string name)
    {
        var place = RealPath.Of(name);
        RefuseInput(name, place);
        RefuseFolder(name);

        // A cancelled plan may still be running, and must not start a file that nobody will remove.
        lock (pending)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            names.Claim(name, place);
            folders.CreateFor(name);
            var file = AtomicFile.Create(name);
            pending.Add(name, file);
            open.Add(file.Stream, file);
            return file.Stream;
        }
    }

    public void Close(Stream output)
    {
        lock (pending)
        {
            open.Remove(output, out var file);
            file?.Close();
        }
    }

    /// <summary>Gives up an output, and frees its name.</summary>
    public void Discard(string name)
    {
        lock (pending)
        {
            pending.Remove(name, out var file);
            file?.Dispose();
            names.Release(RealPath.Of(name));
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
                if (FileNames.IsImageOrModel(output))
                {
                    RefuseFolder(output);
                }

                var name = IsFolder(output)
                    ? JobPath.Join(output, Path.GetRandomFileName())
                    : output.Replace(JobPath.UdimToken, "0", StringComparison.Ordinal);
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
        _ => null,
    };

    /// <summary>No output is named until all are on the disk, so a full disk cannot leave half of a set.</summary>
    public void Commit()
    {
        lock (pending)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            pending.Values.ToList().ForEach(file => file.Close());
            foreach (var together in pending.Keys.GroupBy(MaterialOf))
            {
                var paths = together.ToList();
                if (together.Key is { } folder)
                {
                    var obsolete = Superseding?.Invoke(
                        folder, paths.ConvertAll(path => (path, pending[path].TemporaryPath)));
                    FolderReplacement.Commit(folder, paths.ConvertAll(path => (path, pending[path])), obsolete ?? []);
                }
                else
                {
                    paths.ForEach(path => pending[path].Commit());
                }
            }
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

    private static bool IsFolder(string name) => Directory.Exists(name) || Path.EndsInDirectorySeparator(name);

    private static void RefuseFolder(string output)
    {
        if (IsFolder(output))
        {
            throw new BadInputException($"{output} is a folder. Give -o the name of a file.");
        }
    }

    /// <summary>The output that is the folder of this file, if one is.</summary>
    private string? MaterialOf(string file) =>
        outputs.FirstOrDefault(output => JobPath.Join(output, JobPath.NameOf(file)) == file);

    private InputFolder? FindFolder(string name)
    {
        var folder = InputFolder.Find(name, outputs);
        foreach (var entry in folder?.Entries ?? [])
        {
            members[JobPath.Join(name, entry)] = new Member(folder!.Tree, entry);
        }

        return folder;
    }

    private void RefuseInput(string output, string place)
    {
        if (inputsByPlace.TryGetValue(place, out var input))
        {
            throw new BadInputException($"{output} would overwrite the input {input}. Give -o another name.");
        }
    }

    private sealed record Member(FileTree Tree, string Entry);
}
