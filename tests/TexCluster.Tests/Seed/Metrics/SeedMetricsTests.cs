using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.Json;
using TexCluster.Protocol.Http;
using TexCluster.Tests.Client;
using TexCluster.Tests.Client.Cluster;

namespace TexCluster.Tests.Seed.Metrics;

public sealed class SeedMetricsTests(SecureCluster seed) : IClassFixture<SecureCluster>, IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Metrics_need_the_token() =>
        Assert.Equal(HttpStatusCode.Unauthorized, (await seed.Http.GetAsync("/metrics")).StatusCode);

    [Fact]
    public async Task The_counts_follow_real_jobs()
    {
        var before = Parse(await ScrapeAsync());
        var id = await seed.DetachAsync("synth", work.Sample, "-o", work.Out, "--size", "96");
        await GetAsync($"jobs/{id}/events");
        (await seed.RunAsync("jobs", "get", id, "-o", work.Out)).AssertDone();
        await GetAsync($"jobs/{id}/archive");
        var job = JsonSerializer.Deserialize(await GetAsync($"jobs/{id}"), ApiJson.Default.JobView);
        var junk = seed.Folder.PathOf("junk.png");
        await File.WriteAllTextAsync(junk, "no picture");
        (await seed.RunAsync("synth", junk, "-o", work.Out)).AssertError(2, "junk.png");

        var after = Parse(await ScrapeAsync());
        double Gain(string name) => after[$"texcluster_{name}"] - before.GetValueOrDefault($"texcluster_{name}");

        Assert.Equal([0, 0, 1, 1, 0], "queued running done failed cancelled".Split().Select(Jobs));
        Assert.NotEmpty(job.Work.Shards);
        Assert.All(job.Work.Shards, use =>
        {
            Assert.Equal(use.Tasks, Gain($"tasks_done_total{{kind=\"{use.Kind}\"}}"));
            Assert.Equal(use.Seconds, Gain($"task_duration_seconds_sum{{kind=\"{use.Kind}\"}}"), tolerance: 0.01);
            Assert.Equal(0, Gain($"tasks_failed_total{{kind=\"{use.Kind}\"}}"));
        });
        Assert.Equal(
            new FileInfo(work.Sample).Length + new FileInfo(junk).Length,
            after["texcluster_transferred_bytes_total{kind=\"input\"}"]);
        Assert.Equal(2 * new FileInfo(work.Out).Length, Gain("transferred_bytes_total{kind=\"output\"}"));
        Assert.Equal((1, 2), (after["texcluster_workers"], after["texcluster_slots"]));
        Assert.Equal(seed.Budget, after["texcluster_store_budget_bytes"]);
        Assert.True(after["process_cpu_seconds_total"] > 0);

        double Jobs(string state) => Gain($"jobs{{state=\"{state}\"}}");
    }

    [SkippableFact]
    public async Task Promtool_accepts_them()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Skip.IfNot(folders.Any(folder => File.Exists(Path.Combine(folder, "promtool"))), "promtool is absent.");
        (await seed.RunAsync("score", work.Sample, work.Sample)).AssertDone();
        using var tool = Process.Start(new ProcessStartInfo("promtool", ["check", "metrics"])
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
        });
        await tool.StandardInput.WriteAsync(await ScrapeAsync());
        tool.StandardInput.Close();

        Assert.Equal("", await tool.StandardError.ReadToEndAsync());
        await tool.WaitForExitAsync();
        Assert.Equal(0, tool.ExitCode);
    }

    private static Dictionary<string, double> Parse(string text) => text
        .Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#')
        .Select(line => line.Split(' '))
        .ToDictionary(words => words[0], words => double.Parse(words[1], CultureInfo.InvariantCulture));

    private Task<string> ScrapeAsync() => GetAsync("/metrics");

    private async Task<string> GetAsync(string path)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        request.Headers.Authorization = new("Bearer", File.ReadAllText(Path.Combine(seed.Keys, "token")).Trim());
        using var response = await seed.Http.SendAsync(request);
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }
}
