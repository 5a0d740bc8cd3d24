using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using TexCluster.Protocol.Http;

namespace TexCluster.Seed.Http;

/// <summary>What the OpenAPI document cannot learn from the routes.</summary>
internal static class ApiDocument
{
    public static Task Complete(
        OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken _)
    {
        document.Servers = [];
        document.Info = new OpenApiInfo
        {
            Title = "TexCluster seed node",
            Version = "1",
            Description =
                "Upload the inputs as blobs, submit a job, follow its events, download its outputs and collect "
                + $"it. A JSON body may have {Api.MaxRequestBytes >> 20} MiB and an upload "
                + $"{Api.MaxUploadBytes >> 30} GiB. Every error is an RFC 9457 problem.",
        };
        document.AddComponent("token", new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "The file 'token' from `texcluster cluster init`, where the seed node has credentials.",
        });
        SpecSchemas.AddTo(document);
        document.Security = [new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }, []];
        return Task.CompletedTask;
    }
}
