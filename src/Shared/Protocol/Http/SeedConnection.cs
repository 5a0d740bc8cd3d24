using System.Net;
using System.Net.Http.Headers;
using System.Security.Authentication;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using TexCluster.Imaging;
using TexCluster.Protocol.Nodes;
using TexCluster.Protocol.Security;

namespace TexCluster.Protocol.Http;

/// <summary>Sends requests to a seed, and words each way in which they can fail. It never retries.</summary>
internal sealed class SeedConnection : IDisposable
{
    /// <summary>A slow disk. The seed says nothing while it checks a stored input, or flushes a new one.</summary>
    private const double DiskBytesPerSecond = 20e6;

    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);

    private readonly HttpClient http;

    public SeedConnection(Uri url, Credentials? credentials)
    {
        if (credentials is not null && url.Scheme != Uri.UriSchemeHttps)
        {
            throw new BadInputException(
                $"{Describe(url)} is plain HTTP, which would expose the token. Use https://, or drop --credentials.");
        }

        Url = url;
        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = ConnectTimeout,
            AllowAutoRedirect = false,
            UseProxy = false,

            // By default a body is sent unasked after 1 s, though the seed may still be making room and then refuse it.
            Expect100ContinueTimeout = Api.Silence / 2,
        };
        http =
            new HttpClient(handler) { BaseAddress = new Uri(url, $"{Api.Root}/"), Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Add(Api.VersionHeader, NodeIdentity.OwnVersion);
        if (credentials is not null)
        {
            handler.SslOptions.CertificateChainPolicy = credentials.Policy;
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", credentials.Token);
        }
    }

    /// <summary>Reads an answer's body, calling <c>alive</c> whenever some of it arrives.</summary>
    public delegate Task<T> BodyReader<T>(HttpResponseMessage response, Action alive, CancellationToken cancellation);

    public Uri Url { get; }

    /// <summary>What to try when no seed answers at a URL.</summary>
    public static string RemedyFor(Uri url) => url.IsDefaultPort
        ? $"If it has the usual port, add :{Api.DefaultPort} to the URL."
        : "Check the URL (https:// if it has credentials), or start one with `texcluster cluster "
            + (url is { IsLoopback: true, Scheme: "http" } ? "up`." : "seed`.");

    public static string Describe(Uri url) => url.GetLeftPart(UriPartial.Authority);

    public static HttpContent Json<T>(T value, JsonTypeInfo<T> shape) =>
        new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(value, shape))
        {
            Headers = { ContentType = new MediaTypeHeaderValue("application/json") },
        };

    public Task<T> SendAsync<T>(HttpRequestMessage request, JsonTypeInfo<T> shape, CancellationToken cancellation) =>
        SendAsync(
            request,
            async (response, _, token) =>
                JsonSerializer.Deserialize(await response.Content.ReadAsByteArrayAsync(token), shape)
                ?? throw new JsonException(),
            cancellation);

    public Task<T> SendAsync<T>(HttpRequestMessage request, BodyReader<T> read, CancellationToken cancellation) =>
        SendAsync(request, read, diskBytes: 0, cancellation);

    /// <param name="diskBytes">How much the seed may have to read or write before it answers.</param>
    public async Task<T> SendAsync<T>(
        HttpRequestMessage request, BodyReader<T> read, long diskBytes, CancellationToken cancellation)
    {
        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        void Alive() => watchdog.CancelAfter(Api.Silence + TimeSpan.FromSeconds(diskBytes / DiskBytesPerSecond));

        Alive();
        (request.Content as UploadContent)?.OnProgress = Alive;
        try
        {
            using var response =
                await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, watchdog.Token);
            return response.IsSuccessStatusCode
                || (request.Method, response.StatusCode) == (HttpMethod.Head, HttpStatusCode.NotFound)
                ? await read(response, Alive, watchdog.Token)
                : throw await RefusalAsync(response, watchdog.Token);
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested && Explain(failure) is { } explained)
        {
            throw explained;
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<Exception> RefusalAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var detail = response.Content.Headers.ContentType?.MediaType == Api.ProblemJson
            && await response.Content.ReadAsByteArrayAsync(cancellation) is { Length: > 0 } body
                ? JsonSerializer.Deserialize(body, ApiJson.Default.Problem)?.Detail
                : null;
        return (int)response.StatusCode switch
        {
            401 => new ClusterRefusedException(
                $"the seed node at {Describe(Url)} refused the token. "
                + "Give --credentials a copy of the seed node's own folder."),
            403 or 412 => new ClusterRefusedException($"{Describe(Url)} refused: {detail ?? "no reason was given."}"),
            408 => new SeedUnreachableException($"a request to {Describe(Url)} stood still. Check the network."),
            502 or 503 or 504 =>
                new SeedUnreachableException($"the seed node at {Describe(Url)} is not ready. Try again."),
            _ when detail is null => NotASeed(null),
            >= 500 => new IOException(detail),
            _ => new BadInputException(detail),
        };
    }

    private ClusterException? Explain(Exception failure) => failure switch
    {
        HttpRequestException { InnerException: AuthenticationException tls } => new ClusterRefusedException(
            tls.Message.Contains("NameMismatch", StringComparison.Ordinal)
                ? $"the certificate of {Describe(Url)} is for another host. Use a name that `cluster init` was given."
                : tls.Message.Contains("certificate", StringComparison.Ordinal)
                    ? $"the certificate of {Describe(Url)} is not from an authority that is trusted here. "
                        + "Give --credentials a copy of the seed node's own folder."
                    : $"{Describe(Url)} does not speak HTTPS. Use http://, or start the seed node with --credentials.",
            failure),
        HttpRequestException or HttpIOException or IOException { InnerException: System.Net.Sockets.SocketException }
            or OperationCanceledException => new SeedUnreachableException(
            $"cannot reach a seed node at {Describe(Url)}: {CauseOf(failure)}. {RemedyFor(Url)}",
            failure),
        JsonException => NotASeed(failure),
        _ => null,
    };

    private static string CauseOf(Exception failure) => failure switch
    {
        OperationCanceledException => "it does not answer",
        HttpRequestException { HttpRequestError: HttpRequestError.ResponseEnded } => "it hung up",
        _ => failure.GetBaseException().Message.TrimEnd('.'),
    };

    private ClusterRefusedException NotASeed(Exception? cause) =>
        new($"what answers at {Describe(Url)} is not a TexCluster seed node. Check the URL and its port.", cause);
}
