using TexCluster.Tests.Client.Cluster;

namespace TexCluster.Tests.Compatibility;

public sealed class OpenApiTests(ServingSeed seed) : IClassFixture<ServingSeed>
{
    [Fact]
    public async Task The_seed_serves_the_document_that_is_recorded() =>
        Recording.AssertUnchanged("openapi.json", await seed.Http.GetStringAsync("openapi.json"));
}
