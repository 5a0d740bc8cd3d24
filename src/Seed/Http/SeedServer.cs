using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Protocol.Security;
using TexCluster.Seed.Dashboard;

namespace TexCluster.Seed.Http;

/// <summary>Builds the web server. It reads no settings file and no environment, so only its options decide.</summary>
internal static class SeedServer
{
    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(2);

    /// <param name="map">Adds the routes under <see cref="Api.Root"/>.</param>
    public static WebApplication Build(
        NodeAddress address, int port, Credentials? credentials, NodeLog log, Action<IEndpointRouteBuilder> map)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = Api.MaxRequestBytes;
            kestrel.Listen(new IPEndPoint(address.Bound, port), listener =>
            {
                if (credentials is not null)
                {
                    listener.UseHttps(credentials.Certificate!);
                }
            });
        });
        builder.Services
            .AddOwnedLifetime()
            .AddRoutingCore()
            .Configure<HostOptions>(host => host.ShutdownTimeout = StopLimit)
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json => UseContracts(json.SerializerOptions))
            .AddOpenApi(document => document.AddDocumentTransformer(ApiDocument.Complete));

        var server = builder.Build();
        server.Use(DropBodyOfHead);
        server.Use(new Problems(log).InvokeAsync);
        server.Use(new RequestGuard(credentials, address.Advertised).InvokeAsync);
        server.MapOpenApi($"{Api.Root}/openapi.json");
        DashboardFiles.Map(server);
        map(server.MapGroup(Api.Root).WithMetadata(
            new ProducesResponseTypeMetadata(400, typeof(Problem), [Api.ProblemJson])));
        return server;
    }

    /// <summary>Over HTTP/2 Kestrel sends what is written in answer to HEAD, which breaks the protocol.</summary>
    private static Task DropBodyOfHead(HttpContext context, RequestDelegate next)
    {
        if (HttpMethods.IsHead(context.Request.Method))
        {
            context.Response.Body = Stream.Null;
        }

        return next(context);
    }

    private static void UseContracts(JsonSerializerOptions json)
    {
        json.PropertyNamingPolicy = ApiJson.Default.Options.PropertyNamingPolicy;
        json.RespectNullableAnnotations = true;
        json.RespectRequiredConstructorParameters = true;
        json.NumberHandling = JsonNumberHandling.Strict;
        json.TypeInfoResolverChain.Insert(0, ApiJson.Default);
    }
}
