using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Prometheus;
using TexCluster.Protocol.Http;

namespace TexCluster.Seed.Metrics;

/// <summary>Counts the bytes of the bulk transfers that ended well.</summary>
internal sealed class TransferMetrics
{
    /// <summary>The request's item in which a route that states no length says how much it sent.</summary>
    public const string Streamed = "streamed";

    private static readonly (string Route, string Kind)[] Transfers =
    [
        ("blobs/{sha256}", "input"), ("jobs/{id}/outputs/{index}", "output"), ("work/jobs/{id}/draft", "output"),
        ("jobs/{id}/archive", "output"), ("work/blobs/{sha256}", "task"), ("work/results/{sha256}", "result"),
    ];

    private readonly Dictionary<string, Counter.Child> byRoute;

    public TransferMetrics(MetricFactory factory)
    {
        var bytes = factory.CreateCounter("texcluster_transferred_bytes_total", "Bulk data moved over HTTP.", "kind");
        byRoute = Transfers.ToDictionary(each => $"{Api.Root}/{each.Route}", each => bytes.WithLabels(each.Kind));
    }

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        await next(context);
        if (context.Response.StatusCode < StatusCodes.Status300MultipleChoices
            && context.GetEndpoint() is RouteEndpoint { RoutePattern.RawText: { } route }
            && byRoute.TryGetValue(route, out var bytes))
        {
            var sent = context.Response.ContentLength ?? context.Items[Streamed] as long?;
            bytes.Inc((context.Request.ContentLength ?? 0) + (sent ?? 0));
        }
    }
}
