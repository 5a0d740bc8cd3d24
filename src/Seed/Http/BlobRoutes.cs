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

/// <summary>The routes that name bulk data by its hash: clients' inputs, and workers' blobs and results.</summary>
internal sealed class BlobRoutes(BlobStore blobs, HeldBlobs held)
{
    public void Map(IEndpointRouteBuilder api)
    {
        api.MapMethods("blobs/{sha256}", [HttpMethods.Head], Has).WithTags("blobs")
            .WithSummary("Ask whether an input is already there.");
        api.MapPut("blobs/{sha256}", PutInputAsync).WithTags("blobs").Accepts<Stream>(Api.Binary, "*/*")
            .WithSummary($"Upload an input of up to {Api.MaxUploadBytes >> 30} GiB, named by its SHA-256.");

        // Only programs of the seed's own version call these, so they are no part of the public API.
        api.MapGet("work/blobs/{sha256}", GetHeld).ExcludeFromDescription();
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
                507, "the upload is larger than the seed node's whole store. Raise the seed node's --store-budget.");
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
        await UploadBody.CopyAsync(request.BodyReader, content, Api.Silence, request.HttpContext.RequestAborted);
        if (content.Id != id)
        {
            throw new BadInputException($"the upload's SHA-256 is {content.Id}, which is not its name. Send it again.");
        }

        blobs.Commit(file, id, durably);
        return TypedResults.NoContent();
    }

    private FileContentHttpResult GetHeld(string sha256) => TypedResults.Bytes(
        held.Find(Parse(sha256))?.Bytes
            ?? throw new ProblemException(404, "no task under way uses that blob."), Api.Binary);
}
