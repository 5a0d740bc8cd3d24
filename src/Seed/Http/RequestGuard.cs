using System.Net;
using Microsoft.AspNetCore.Http;
using TexCluster.Protocol.Security;
using TexCluster.Seed.Dashboard;
using TexCluster.Seed.Jobs;

namespace TexCluster.Seed.Http;

/// <summary>
/// Lets a request through only if it could not have come from a stranger, or from a web page elsewhere.
/// </summary>
/// <param name="ownHost">The name that the seed was told to listen on.</param>
internal sealed class RequestGuard(Credentials? credentials, string ownHost)
{
    private const string Scheme = "Bearer ";

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";

        // A page can point its own name at 127.0.0.1, and its browser then sends that name. With TLS it cannot.
        if (credentials is null && !IsLoopback(request.Host.Host))
        {
            throw new ProblemException(403, "the Host header is not this machine's. Use 127.0.0.1 or localhost.");
        }

        if (request.Headers.Origin is { Count: > 0 } origin && origin != $"{request.Scheme}://{request.Host}")
        {
            throw new ProblemException(403, "the Origin header names another site, and those may not use this API.");
        }

        var isPublic = request.Path.StartsWithSegments(ClusterRoutes.Health) || DashboardFiles.Has(request.Path);
        if (credentials is not null && !isPublic && !HasToken(request))
        {
            context.Response.Headers.WWWAuthenticate = Scheme.Trim();
            throw new ProblemException(401, "the token is missing or wrong. Send it as 'Authorization: Bearer TOKEN'.");
        }

        return next(context);
    }

    private bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.Equals(ownHost, StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private bool HasToken(HttpRequest request) =>
        request.Headers.Authorization is [{ } header]
        && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && credentials!.Accepts(header[Scheme.Length..].Trim());
}
