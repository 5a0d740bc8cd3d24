using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Tests.Client;
using TexCluster.Tests.Client.Cluster;

namespace TexCluster.Tests.Seed.Http;

/// <summary>The API as another program sees it. The seed has no worker, so its jobs stay unfinished.</summary>
public sealed class ApiTests(ServingSeed seed) : IClassFixture<ServingSeed>, IDisposable
{
    private const string Zeros = "0000000000000000000000000000000000000000000000000000000000000000";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("GET", "nothing", 404, "openapi.json")]
    [InlineData("DELETE", "jobs", 405, "openapi.json")]
    [InlineData("GET", "jobs/abc", 404, "no job 'abc'")]
    [InlineData("GET", "jobs/abc/events", 404, "no job 'abc'")]
    [InlineData("POST", "jobs/abc/cancel", 404, "no job 'abc'")]
    [InlineData("GET", "jobs?limit=0", 400, "1 to 1000")]
    [InlineData("GET", "jobs?limit=1001", 400, "1 to 1000")]
    [InlineData("GET", "jobs?limit=x", 400, "limit")]
    [InlineData("GET", "jobs?before=abc", 404, "no job 'abc'")]
    [InlineData("PUT", "blobs/..%2Fjobs.db", 400, "64 digits")]
    [InlineData("PUT", $"blobs/{Zeros}", 400, "not its name")]
    public async Task A_bad_request_gets_a_problem(string method, string path, int status, string words) =>
        await AssertProblemAsync(await seed.Http.SendAsync(new(new HttpMethod(method), path)), status, words);

    [Theory]
    [InlineData("{", 400, "JSON")]
    [InlineData("{'inputs':{}}", 400, "arguments")]
    [InlineData("{'arguments':[],'inputs':{}}", 400, "")]
    [InlineData("{'arguments':[null],'inputs':{}}", 400, "null")]
    [InlineData("{'arguments':['--help'],'inputs':{}}", 400, "")]
    [InlineData("{'arguments':['cluster','init'],'inputs':{}}", 400, "")]
    [InlineData("{'arguments':['score','a','b'],'inputs':{'a':null}}", 400, "no SHA-256 for a")]
    [InlineData("{'arguments':['score','a','a'],'inputs':{},'priority':101}", 400, "-100 to 100")]
    [InlineData("{'arguments':['score','a','a'],'inputs':{},'priorty':1}", 400, "priorty")]
    [InlineData($"{{'arguments':['score','a','a'],'inputs':{{'a':'{Zeros}'}}}}", 409, "does not hold the input a")]
    public async Task A_bad_job_gets_a_problem(string body, int status, string words) =>
        await AssertProblemAsync(await PostAsync(body.Replace('\'', '"')), status, words);

    [Theory]
    [InlineData("Host", "example.test", 403, "Host")]
    [InlineData("Origin", "http://example.test", 403, "Origin")]
    [InlineData("Origin", "null", 403, "Origin")]
    [InlineData(Api.VersionHeader, "0.0.1", 412, "same version")]
    public async Task A_foreign_header_is_refused(string header, string value, int status, string words) =>
        await AssertProblemAsync(await PostAsync(await JobAsync(), header, value), status, words);

    [Fact]
    public async Task A_form_is_no_job() => await AssertProblemAsync(
        await seed.Http.PostAsync("jobs", new StringContent(await JobAsync())), 415, "application/json");

    [Fact]
    public async Task A_key_makes_one_job()
    {
        var key = new string('k', Api.MaxKeyLength);
        var first = await PostAsync(await JobAsync(), Api.IdempotencyHeader, key);
        var again = await PostAsync(await JobAsync(), Api.IdempotencyHeader, key);

        Assert.Equal((HttpStatusCode.Created, HttpStatusCode.OK), (first.StatusCode, again.StatusCode));
        var job = await again.Content.ReadFromJsonAsync(ApiJson.Default.JobView);
        Assert.Equal($"/api/v1/jobs/{job.Id}", first.Headers.Location.ToString());
        await AssertProblemAsync(await PostAsync(await JobAsync(1), Api.IdempotencyHeader, key), 422, job.Id);
        await AssertProblemAsync(await PostAsync(await JobAsync(), Api.IdempotencyHeader, key + "k"), 400, "200");
    }

    [Fact]
    public async Task A_body_may_reach_its_limit_and_not_pass_it()
    {
        var body = (await JobAsync()).PadLeft(Api.MaxRequestBytes);

        Assert.Equal(HttpStatusCode.Created, (await PostAsync(body)).StatusCode);
        await AssertProblemAsync(await PostAsync(body + " ", "Expect", "100-continue"), 413, "1 MiB");
    }

    /// <summary>At the limit, it is the budget that refuses it. Neither is sent.</summary>
    [Theory]
    [InlineData(Api.MaxUploadBytes, 507, "whole store")]
    [InlineData(Api.MaxUploadBytes + 1, 413, "4 GiB")]
    public async Task An_upload_is_judged_by_its_stated_length(long length, int status, string words)
    {
        using var request = new HttpRequestMessage(HttpMethod.Put, $"blobs/{Zeros}")
        {
            Content = new ByteArrayContent([]) { Headers = { ContentLength = length } },
            Headers = { ExpectContinue = true },
        };

        await AssertProblemAsync(await seed.Http.SendAsync(request), status, words);
    }

    [Fact]
    public async Task Uploads_may_fill_the_budget_and_not_pass_it()
    {
        var small = new ServingSeed { Budget = 1000 };
        await small.InitializeAsync();
        try
        {
            (await small.RunAsync("synth", work.Sample, "-o", work.Out)).AssertError(1, "--store-budget");
            Assert.Equal(HttpStatusCode.NoContent, (await small.PutAsync(new byte[1000])).StatusCode);
            await AssertProblemAsync(await small.PutAsync([1]), 507, "--store-budget");
        }
        finally
        {
            await small.DisposeAsync();
        }
    }

    [Fact]
    public async Task Events_follow_a_job_until_it_is_cancelled_and_a_retry_revives_it()
    {
        var id = await seed.DetachAsync("synth", work.Sample, "-o", work.Out, "--priority", "100");
        await AssertProblemAsync(await seed.Http.GetAsync($"jobs/{id}/outputs/0"), 409, "no result");
        using var events = await seed.Http.GetAsync($"jobs/{id}/events", HttpCompletionOption.ResponseHeadersRead);

        Assert.Matches("state +cancelled", (await seed.RunAsync("jobs", "cancel", id)).AssertDone().Output);

        Assert.Equal("text/event-stream", events.Content.Headers.ContentType.MediaType);
        Assert.Matches("(?s)\"needs_worker\":true.*\"state\":\"cancelled\"", await events.Content.ReadAsStringAsync());
        (await seed.RunAsync("jobs", "get", id, "-o", work.Out)).AssertError(1, "cancelled");
        Assert.Contains("waiting for a worker", (await seed.RunAsync("jobs", "retry", id)).AssertDone().Output);
    }

    [Fact]
    public async Task An_urgent_job_starts_ahead_of_those_that_wait()
    {
        var ids = new List<string>();
        foreach (var priority in Enumerable.Repeat(-2, 17).Append(-1))
        {
            var response = await PostAsync(await JobAsync(priority));
            ids.Add((await response.Content.ReadFromJsonAsync(ApiJson.Default.JobView)).Id);
        }

        Assert.Equal(JobState.Queued, (await seed.FindAsync(ids[^2])).State);
        Assert.Equal(JobState.Running, (await seed.FindAsync(ids[^1])).State);
        var page = await seed.Http.GetFromJsonAsync($"jobs?limit=2&before={ids[^1]}", ApiJson.Default.JobList);
        Assert.Equal([ids[^2], ids[^3]], page.Jobs.Select(job => job.Id));
        await Task.WhenAll(ids.Select(id => seed.Http.PostAsync($"jobs/{id}/cancel", null)));
    }

    [Fact]
    public async Task The_OpenAPI_document_has_the_public_routes()
    {
        var document = JsonElement.Parse(await seed.Http.GetStringAsync("openapi.json"));

        Assert.Equal(
            [
                "blobs/{sha256}", "choices", "cluster", "cluster/running", "cluster/throughput", "health/live",
                "health/ready", "jobs", "jobs/{id}", "jobs/{id}/archive", "jobs/{id}/cancel", "jobs/{id}/collect",
                "jobs/{id}/convergence", "jobs/{id}/events", "jobs/{id}/outputs/{index}", "jobs/{id}/retry",
                "jobs/{id}/stored",
            ],
            document.GetProperty("paths").EnumerateObject().Select(path => path.Name["/api/v1/".Length..]).Order());
    }

    private static async Task AssertProblemAsync(HttpResponseMessage response, int status, string words)
    {
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        var problem = await response.Content.ReadFromJsonAsync(ApiJson.Default.Problem);
        Assert.Contains(words, problem.Detail);
        Assert.Equal((status, status), ((int)response.StatusCode, problem.Status));
    }

    private async Task<string> JobAsync(int priority = 0)
    {
        var sample = await File.ReadAllBytesAsync(work.Sample);
        (await seed.PutAsync(sample)).EnsureSuccessStatusCode();
        return JsonSerializer.Serialize(
            new JobRequest(
                new() { ["a.png"] = BlobId.Of(sample).Hex }, ["synth", "a.png", "-o", "b.png"], Priority: priority),
            ApiJson.Default.JobRequest);
    }

    private async Task<HttpResponseMessage> PostAsync(string body, string header = "Accept", string value = "*/*")
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "jobs");
        request.Content = new StringContent(body, Encoding.UTF8, "application/json");
        request.Headers.Add(header, value);
        return await seed.Http.SendAsync(request);
    }
}
