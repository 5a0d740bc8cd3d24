using TexCluster.Imaging.Files;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Seed.Storage;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Seed.Jobs;

/// <summary>A job's files as blobs. The names that its user gave are only labels here, and never paths.</summary>
/// <param name="drafted">Told where each output is being written.</param>
internal sealed class StoredFiles(JobRequest request, BlobStore blobs, Action<string> drafted) : IJobFiles, IDisposable
{
    private readonly List<(string Name, AtomicFile File, HashingStream Stream)> outputs = [];
    private bool disposed;

    public Stream OpenInput(string name) => blobs.Open(new BlobId(request.Inputs[name])) ?? throw new IOException(
        $"the seed's copy of {name} is damaged or missing. Run the command again, which uploads it again.");

    public Stream CreateOutput(string name)
    {
        // A cancelled plan may still be running, and must not start a file that nobody will remove.
        lock (outputs)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            var file = blobs.Folder.Begin();
            outputs.Add((name, file, new HashingStream(file.Stream)));
            drafted(file.TemporaryPath);
            return outputs[^1].Stream;
        }
    }

    /// <summary>
    /// Stores the outputs, and leaves them reserved. It does not wait for the disk: the inputs stay until the outputs
    /// are collected, so one that a power cut spoils is found by its hash and made again.
    /// </summary>
    public JobOutput[] Commit()
    {
        outputs.ForEach(output => blobs.Commit(output.File, output.Stream.Id, durably: false));
        return [.. outputs.Select(output => new JobOutput(output.Name, output.Stream.Id.Hex, output.Stream.Length))];
    }

    public void Dispose()
    {
        lock (outputs)
        {
            disposed = true;
            outputs.ForEach(output => output.File.Dispose());
        }
    }
}
