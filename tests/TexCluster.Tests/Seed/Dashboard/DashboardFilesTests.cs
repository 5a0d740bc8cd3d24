using System.Net;
using TexCluster.Tests.Client.Cluster;

namespace TexCluster.Tests.Seed.Dashboard;

public sealed class DashboardFilesTests(SecureCluster cluster) : IClassFixture<SecureCluster>
{
    [Theory]
    [InlineData("/", "text/html")]
    [InlineData("/dashboard/main.js", "text/javascript")]
    public async Task The_page_needs_no_token_and_may_load_only_from_the_seed(string path, string type)
    {
        var response = (await cluster.Http.GetAsync(path)).EnsureSuccessStatusCode();

        Assert.Equal(type, response.Content.Headers.ContentType.MediaType);
        Assert.StartsWith("default-src 'none';", Assert.Single(response.Headers.GetValues("Content-Security-Policy")));
    }

    [Theory]
    [InlineData("choices")]
    [InlineData("cluster/running")]
    [InlineData("cluster/throughput")]
    [InlineData("jobs/abc/convergence")]
    [InlineData("jobs/abc/archive")]
    [InlineData("jobs/abc/stored")]
    [InlineData("/dashboard/..%2Fapi/v1/jobs")]
    public async Task Its_data_needs_the_token(string path) =>
        Assert.Equal(HttpStatusCode.Unauthorized, (await cluster.Http.GetAsync(path)).StatusCode);
}
