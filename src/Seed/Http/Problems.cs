using System.Text.Json;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Jobs;
using TexCluster.Seed.Storage;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Options;

namespace TexCluster.Seed.Http;

/// <summary>Gives every error the form of RFC 9457 problem details.</summary>
internal sealed class Problems(NodeLog log)
{
    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
            {
                await WriteAsync(context, status, Explain(status));
            }
        }
        catch (Exception failure) when (failure is ConnectionResetException
            || context.Response.HasStarted || context.RequestAborted.IsCancellationRequested)
        {
            context.Abort();
        }
        catch (Exception failure)
        {
            var (status, detail) = Describe(failure);
            if (status is 401 or 403 or 412 or (>= 500 and not 503))
            {
                var from = context.Connection.RemoteIpAddress;
                log.Write("request-refused", ("from", from), ("status", status), ("reason", detail));
            }

            var refusal = failure.InnerException as OptionException ?? failure as OptionException;
            await WriteAsync(context, status, detail, refusal?.Option?.Field);
        }
    }

    /// <summary>For the statuses that ASP.NET Core sets without a word.</summary>
    private static string Explain(int status) => status switch
    {
        413 => $"the body is over the limit of {Api.MaxRequestBytes >> 20} MiB. Upload files as blobs.",
        415 => "the body is not marked as JSON. Send 'Content-Type: application/json'.",
        _ => $"this request does not fit the API. See {Api.Root}/openapi.json.",
    };

    private static (int Status, string Detail) Describe(Exception failure) => failure switch
    {
        ProblemException problem => (problem.Status, problem.Message),
        BadInputException => (400, failure.Message),
        BadHttpRequestException { InnerException: JsonException json } => (400,
            $"the JSON does not fit at {json.Path}. A job has 'spec' or 'arguments', 'inputs' and perhaps 'priority'."),
        BadHttpRequestException bad => (bad.StatusCode, bad.Message),
        Akka.Actor.AskTimeoutException => (503, "the seed node is too busy to answer. Try again."),
        _ when StorageFailure.IsDiskFull(failure) => (507, Api.DiskFull),
        FileTooLargeException => (507, $"on the seed node, {failure.Message}"),
        _ => (500, Fault.Of(failure).Message),
    };

    private static Task WriteAsync(HttpContext context, int status, string detail, string? option = null)
    {
        context.Response.StatusCode = status;
        context.Response.ContentLength = null;
        context.Response.Headers.ContentDisposition = default;
        var problem = new Problem(ReasonPhrases.GetReasonPhrase(status), status, detail, option);
        return context.Response.WriteAsJsonAsync(problem, ApiJson.Default.Problem, Api.ProblemJson);
    }
}
