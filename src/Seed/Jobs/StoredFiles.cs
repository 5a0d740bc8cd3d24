using System.Text;
using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Seed.Storage;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Seed.Jobs;

/// <summary>A job's files as blobs. The names that its user gave are only labels here, and never paths.</summary>
/// <param name="drafted">Told where each output is being written.</param>
internal sealed class StoredFiles(JobView job, JobStore jobs, BlobStore blobs, Action<string> drafted)
    : IJobFiles, IDisposable
{
    private readonly Dictionary<Stream, Draft> drafts = [];

    /// <summary>In the order of their creation. Each is null until it is stored.</summary>
    private readonly List<JobOutput?> outputs = [];
    private readonly OutputNames names = new(StringComparer.Ordinal);
    private bool disposed;

    public JobWarnings Warnings { get; } = new();

    /// <summary>A folder is known only by the names of the inputs in it.</summary>
    public static IReadOnlyList<string>? List(JobRequest request, string name) =>
        request.Inputs.ContainsKey(name) && !name.EndsWith(JobPath.Separator)
            ? null
            : JobPath.EntriesAmong(request.Inputs.Keys, name);

    public IReadOnlyList<string>? List(string name) => List(job.Request, name);

    public Stream OpenInput(string name)
    {
        if (List(name) is not null)
        {
            throw new BadInputException($"{name} is a folder. Name a file in it.");
        }

        var hash = job.Request.Inputs.GetValueOrDefault(name)
            ?? job.Request.Inputs.First(input => JobPath.Normalized(input.Key) == JobPath.Normalized(name)).Value;
        return blobs.Open(new BlobId(hash)) ?? throw new IOException(
            $"the seed node's copy of {name} is damaged or missing. Run the command again, which uploads it again.");
    }

    public Stream CreateOutput(string name)
    {
        // A cancelled plan may still be running, and must not start a file that nobody will remove.
        lock (drafts)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            names.Claim(name, name);
            var file = blobs.Folder.Begin();
            var draft = new Draft(outputs.Count, name, file, new HashingStream(file.Stream));
            drafts.Add(draft.Stream, draft);
            outputs.Add(null);
            drafted(file.TemporaryPath);
            return draft.Stream;
        }
    }

    /// <summary>
    /// Stores the output now, since a temporary that nobody holds open is swept away. The job may outlast a
    /// reservation, so it needs the blob as it does a task's result, until it ends.
    /// </summary>
    public void Close(Stream output)
    {
        lock (drafts)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            if (drafts.TryGetValue(output, out var draft))
            {
                jobs.AddResult(job.Id, BlobId.Of(Encoding.UTF8.GetBytes(draft.Name)), draft.Stream.Id);
                Store(draft);
            }
        }
    }

    public void Warn(string sentence) => Warnings.Add(sentence);

    /// <summary>
    /// Stores the outputs, and leaves them reserved. It does not wait for the disk: the inputs stay until the outputs
    /// are collected, so one that a power cut spoils is found by its hash and made again.
    /// </summary>
    public JobOutput[] Commit()
    {
        lock (drafts)
        {
            drafts.Values.ToList().ForEach(Store);
            return [.. outputs.OfType<JobOutput>()];
        }
    }

    public void Dispose()
    {
        lock (drafts)
        {
            disposed = true;
            drafts.Values.ToList().ForEach(draft => draft.File.Dispose());
        }
    }

    private void Store(Draft draft)
    {
        blobs.Commit(draft.File, draft.Stream.Id, durably: false);
        outputs[draft.Index] = new JobOutput(draft.Name, draft.Stream.Id.Hex, draft.Stream.Length);
        drafts.Remove(draft.Stream);
    }

    private sealed record Draft(int Index, string Name, AtomicFile File, HashingStream Stream);
}
