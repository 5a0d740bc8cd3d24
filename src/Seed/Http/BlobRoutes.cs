using System.IO.Compression;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using TexCluster.Imaging;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Seed.Coordination;
using TexCluster.Seed.Jobs;
using TexCluster.Seed.Storage;

namespace TexCluster.Seed.Http;

/// <summary>The routes that carry bulk data: inputs and outputs for clients, blobs and results for workers.</summary>
internal sealed class BlobRoutes(BlobStore blobs, HeldBlobs held, JobDesk desk, JobQueue queue)
{
    private const string Binary = "application/octet-stream", Zip = "application/zip";
    private const int PartBytes = 1 << 20;

    private static readonly TimeSpan DraftInterval = TimeSpan.FromMilliseconds(50);

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapMethods("blobs/{sha256}", [HttpMethods.Head], Has).WithTags("blobs")
            .WithSummary("Ask whether an input is already there.");
        api.MapPut("blobs/{sha256}", PutInputAsync).WithTags("blobs").Accepts<Stream>(Binary, "*/*")
            .WithSummary($"Upload an input of up to {Api.MaxUploadBytes >> 30} GiB, named by its SHA-256.");
        api.MapGet("jobs/{id}/outputs/{index}", GetOutputAsync).WithTags("jobs").Produces<Stream>(200, Binary)
            .WithSummary("Download an output, counted from 0.");
        api.MapGet("jobs/{id}/archive", GetArchiveAsync).WithTags("jobs").Produces<Stream>(200, Zip)
            .WithSummary("Download all outputs as one ZIP file.");
        api.MapGet("jobs/{id}/stored", (string id) => new OutputPresence(IsStored(desk.Find(id)))).WithTags("jobs")
            .WithSummary("Ask whether the outputs are still there, without having them made again.");

        // Only programs of the seed's own version call these, so they are no part of the public API.
        api.MapGet("work/blobs/{sha256}", GetHeld).ExcludeFromDescription();
        api.MapGet("work/jobs/{id}/draft", FollowDraftAsync).ExcludeFromDescription();
        api.MapPut("work/results/{sha256}", PutResultAsync).ExcludeFromDescription();
    }

    private static BlobId Parse(string sha256) => BlobId.Parse(sha256)
        ?? throw new BadInputException("a blob's name is the SHA-256 of its content, as 64 digits in lower case.");

    private static long LengthOf(HttpRequest request) => request.ContentLength switch
    {
        null => throw new ProblemException(411, "an upload must state its Content-Length."),
        > Api.MaxUploadBytes => throw new ProblemException(
            413, $"the upload is over the limit of {Api.MaxUploadBytes >> 30} GiB. Use a smaller input."),
        { } length => length,
    };

    private Results<Ok, NotFound> Has(string sha256)
    {
        var id = Parse(sha256);
        using var whole = blobs.Reserve(id) ? blobs.Open(id) : null;
        return whole is null ? TypedResults.NotFound() : TypedResults.Ok();
    }

    private Task<NoContent> PutInputAsync(string sha256, HttpRequest request)
    {
        // Making room removes blobs, so it comes after every check that could still refuse the upload.
        var (id, length) = (Parse(sha256), LengthOf(request));
        if (length > blobs.Status.Budget)
        {
            throw new ProblemException(
                507, "the upload is larger than the seed's whole store. Raise the seed's --store-budget.");
        }

        return blobs.MakeRoom(length) ? ReceiveAsync(id, request, durably: true) : throw ProblemException.OverBudget;
    }

    /// <summary>Accepted whatever the budget: it is the work of an accepted job, and goes once it is read.</summary>
    private Task<NoContent> PutResultAsync(string sha256, HttpRequest request) =>
        ReceiveAsync(Parse(sha256), request, durably: false);

    private async Task<NoContent> ReceiveAsync(BlobId id, HttpRequest request, bool durably)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            LengthOf(request);
        using var file = blobs.Folder.Begin();
        using var content = new HashingStream(file.Stream);
        await request.BodyReader.CopyToAsync(content, request.HttpContext.RequestAborted);
        if (content.Id != id)
        {
            throw new BadInputException($"the upload's SHA-256 is {content.Id}, which is not its name. Send it again.");
        }

        blobs.Commit(file, id, durably);
        return TypedResults.NoContent();
    }

    private FileContentHttpResult GetHeld(string sha256) => TypedResults.Bytes(
        held.Find(Parse(sha256))?.Bytes
            ?? throw new ProblemException(404, "no task under way uses that blob."), Binary);

    private bool IsStored(JobView job) =>
        job.Result?.Outputs.All(output => File.Exists(blobs.Folder.PathOf(new(output.Sha256)))) ?? false;

    private Task GetOutputAsync(string id, int index, HttpResponse response, CancellationToken aborted)
    {
        var output = desk.FindOutput(id, index);
        response.ContentType = Binary;
        response.ContentLength = output.Bytes;
        DownloadName.Offer(response, output.Name);
        return CopyOutputAsync(id, output, response.Body, aborted);
    }

    /// <summary>Pictures are compressed already, so they are only stored.</summary>
    private async Task GetArchiveAsync(string id, HttpContext context)
    {
        var name = desk.FindOutput(id, 0).Name.Split('/') is [.., var folder, _] ? folder : id;
        var job = desk.Find(id);
        var outputs = IsStored(job) ? job.Result!.Outputs : throw await RemakeAsync(id);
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

        response.HttpContext.Items[Metrics.TransferMetrics.Streamed] = draft?.Position;
    }

    private async Task<ProblemException> RemakeAsync(string id)
    {
        await desk.RetryAsync(id);
        return new ProblemException(503, $"an output of job {id} was damaged or removed, and is being made again.");
    }
}
