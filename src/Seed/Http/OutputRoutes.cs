using System.IO.Compression;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Seed.Jobs;
using TexCluster.Seed.Metrics;
using TexCluster.Seed.Storage;

namespace TexCluster.Seed.Http;

/// <summary>The routes by which a job's outputs are downloaded.</summary>
internal sealed class OutputRoutes(BlobStore blobs, JobRequests requests, JobQueue queue)
{
    private const string Zip = "application/zip";
    private const int PartBytes = 1 << 20;

    private static readonly TimeSpan DraftInterval = TimeSpan.FromMilliseconds(50);

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("jobs/{id}/outputs/{index}", GetOutputAsync).WithTags("jobs").Produces<Stream>(200, Api.Binary)
            .WithSummary("Download an output, counted from 0.");
        api.MapGet("jobs/{id}/archive", GetArchiveAsync).WithTags("jobs").Produces<Stream>(200, Zip)
            .WithSummary("Download all outputs as one ZIP file.");
        api.MapGet("jobs/{id}/stored", Presence).WithTags("jobs")
            .WithSummary("Ask whether the outputs are still there, without having them made again.");
        api.MapGet("work/jobs/{id}/draft", FollowDraftAsync).ExcludeFromDescription();
    }

    private OutputPresence Presence(string id) => new(requests.HasOutputs(requests.Find(id)));

    private Task GetOutputAsync(string id, int index, HttpResponse response, CancellationToken aborted)
    {
        var output = requests.FindOutput(id, index);
        response.ContentType = Api.Binary;
        response.ContentLength = output.Bytes;
        DownloadName.Offer(response, output.Name);
        return CopyOutputAsync(id, output, response.Body, aborted);
    }

    /// <summary>Pictures are compressed already, so they are only stored.</summary>
    private async Task GetArchiveAsync(string id, HttpContext context)
    {
        var name = requests.FindOutput(id, 0).Name.Split('/') is [.., var folder, _] ? folder : id;
        var job = requests.Find(id);
        var outputs = requests.HasOutputs(job) ? job.Result!.Outputs : throw await RemakeAsync(id);
        context.Response.ContentType = Zip;
        DownloadName.Offer(context.Response, $"{name}.zip");

        // ZipArchive writes some of its short records synchronously.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;

        // After a failure it is not closed, since its directory would make a part look like the whole.
        var archive = new ZipArchive(context.Response.Body, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (output, entry) in outputs.Zip(DownloadName.Distinct(outputs.Select(output => output.Name))))
        {
            await using var content =
                await archive.CreateEntry(entry, CompressionLevel.NoCompression).OpenAsync(context.RequestAborted);
            await CopyOutputAsync(id, output, content, context.RequestAborted);
        }

        await archive.DisposeAsync();
        context.Items[TransferMetrics.Streamed] = outputs.Sum(output => output.Bytes);
    }

    /// <summary>
    /// The last part is sent only if the hash is right, so not even a careless client gets a wrong file.
    /// </summary>
    private async Task CopyOutputAsync(string id, JobOutput output, Stream target, CancellationToken aborted)
    {
        var blob = new BlobId(output.Sha256);
        using var file = blobs.OpenUnchecked(blob) ?? throw await RemakeAsync(id);
        using var seen = new HashingStream(Stream.Null);
        var part = new byte[Math.Min(PartBytes, output.Bytes + 1)];
        for (var isLast = false; !isLast;)
        {
            var count = file.ReadAtLeast(part, part.Length, throwOnEndOfStream: false);
            seen.Write(part, 0, count);
            isLast = count < part.Length || seen.Length >= output.Bytes;
            if (isLast && !blobs.Check(blob, seen.Id))
            {
                throw await RemakeAsync(id);
            }

            await target.WriteAsync(part.AsMemory(0, count), aborted);
        }
    }

    /// <summary>
    /// Sends a running job's first output as it grows. The client checks it against the job's result.
    /// </summary>
    private async Task FollowDraftAsync(string id, HttpResponse response, CancellationToken aborted)
    {
        var run = queue.FindRun(id);
        if (run is null || await Task.WhenAny(run.Ended, run.Draft.Task).WaitAsync(aborted) == run.Ended)
        {
            return;
        }

        using var draft = BlobStore.OpenShared(await run.Draft.Task);
        for (var isWhole = draft is null; !isWhole;)
        {
            await await Task.WhenAny(run.Ended, Task.Delay(DraftInterval, aborted));
            isWhole = run.Ended.IsCompleted;
            while (draft!.Read(response.BodyWriter.GetSpan(PartBytes)) is > 0 and var count)
            {
                response.BodyWriter.Advance(count);
                await response.BodyWriter.FlushAsync(aborted);
            }
        }

        response.HttpContext.Items[TransferMetrics.Streamed] = draft?.Position;
    }

    private async Task<ProblemException> RemakeAsync(string id)
    {
        await requests.RetryAsync(id);
        return new ProblemException(503, $"an output of job {id} was damaged or removed, and is being made again.");
    }
}
