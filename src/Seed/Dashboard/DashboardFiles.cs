using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace TexCluster.Seed.Dashboard;

/// <summary>
/// Serves the embedded files of the folder <c>Page</c>. They are the same on every seed and hold no data, so they
/// need no token: the page has to load before it can ask for one.
/// </summary>
internal static class DashboardFiles
{
    /// <summary>Only the seed's own files load, and no script can turn a string into markup.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private const string Index = "dashboard/index.html";

    private static readonly Dictionary<string, string> ResourcesByPath = typeof(DashboardFiles).Assembly
        .GetManifestResourceNames().ToDictionary(name => name == Index ? "/" : $"/{name}");

    public static bool Has(PathString path) => ResourcesByPath.ContainsKey(path.Value ?? "");

    public static void Map(IEndpointRouteBuilder server)
    {
        foreach (var (path, resource) in ResourcesByPath)
        {
            server.MapGet(path, context => SendAsync(resource, context.Response)).ExcludeFromDescription();
        }
    }

    private static async Task SendAsync(string resource, HttpResponse response)
    {
        using var content = typeof(DashboardFiles).Assembly.GetManifestResourceStream(resource)!;
        response.ContentLength = content.Length;
        response.ContentType = Path.GetExtension(resource) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        };
        response.Headers.ContentSecurityPolicy = Policy;

        // Modules of two releases must not meet after an upgrade.
        response.Headers.CacheControl = "no-cache";
        await content.CopyToAsync(response.Body, response.HttpContext.RequestAborted);
    }
}
