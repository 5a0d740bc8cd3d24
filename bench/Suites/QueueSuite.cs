using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using MathNet.Numerics.Statistics;
using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Seed.Storage;

namespace TexCluster.Bench.Suites;

/// <summary>How promptly a seed answers with a long queue, beside a short one.</summary>
internal sealed class QueueSuite : ISuite
{
    private const int Few = 200, Many = 100_000, Calls = 100;

    public string Name => "queue";

    public void Run(Setup setup, TextWriter report)
    {
        var many = Many / setup.Shrink;
        var (brief, deep) = (Measure(setup, Few), Measure(setup, many));
        report.WriteLine($"Each job has a blob of its own. Requests show the median and the slowest of {Calls}:\n");
        var table = new MarkdownTable(report, "Measure", $"{Few} queued", $"{many:N0} queued");
        foreach (var (measure, figure) in brief)
        {
            table.Row(measure, figure, deep[measure]);
        }
    }

    private static Dictionary<string, string> Measure(Setup setup, int count)
    {
        var data = setup.ScratchFile($"queue-{count}");
        var request = Fill(data, File.ReadAllBytes(Checkout.PathOf("samples/pebbles.png")), count);
        using var seed = new SeedProcess(setup.Product, data);

        // The first plans decode their inputs, and then wait for a worker.
        while (seed.Scrape()["texcluster_tasks_waiting"] == 0)
        {
            Thread.Sleep(100);
        }

        var http = seed.Http;
        return new()
        {
            ["start, until it serves"] = $"{seed.SecondsToServe:F1} s",
            ["submit"] = Time(_ => http.PostAsJsonAsync("jobs", request, ApiJson.Default.JobRequest)),
            ["list 100"] = Time(call => http.GetAsync($"jobs?before={count - call}")),
            ["show"] = Time(call => http.GetAsync($"jobs/{count - call}")),
            ["cancel"] = Time(call => http.PostAsync($"jobs/{count - call}/cancel", null)),
            ["cluster status"] = Time(_ => http.GetAsync("cluster")),
            ["dashboard: the page"] = Time(_ => http.GetAsync("/")),
            ["dashboard: newest jobs"] = Time(_ => http.GetAsync("jobs?limit=21")),
            ["dashboard: running jobs"] = Time(_ => http.GetAsync("cluster/running")),
            ["dashboard: throughput"] = Time(_ => http.GetAsync("cluster/throughput")),
            ["dashboard: convergence"] = Time(call => http.GetAsync($"jobs/{call + 1}/convergence")),
            ["`/metrics`"] = Time(_ => http.GetAsync("/metrics")),
            ["memory"] = $"{seed.Scrape()["process_working_set_bytes"] / 1e6:F0} MB",
        };
    }

    /// <summary>The first call, which compiles its route, is left out.</summary>
    private static string Time(Func<int, Task<HttpResponseMessage>> send)
    {
        var times = Enumerable.Range(0, Calls + 1).Select(call =>
        {
            var clock = Stopwatch.StartNew();
            using var response = send(call).Result.EnsureSuccessStatusCode();
            return clock.Elapsed.TotalMilliseconds;
        }).ToArray()[1..];
        return $"{times.Median():F1} ms, {times.Max():F0} ms";
    }

    /// <summary>Writes the store in one transaction. The jobs' ids are 1, 2 and so on.</summary>
    private static JobRequest Fill(string folder, byte[] exemplar, int count)
    {
        using var data = new DataFolder(folder);
        using var database = JobSchema.Open(data.Database);
        data.Blobs.Write(BlobId.Of(exemplar), exemplar);
        var request = new JobRequest(new() { ["a.png"] = BlobId.Of(exemplar).Hex }, ["synth", "a.png", "-o", "b.png"]);
        var json = JsonSerializer.Serialize(request, ApiJson.Default.JobRequest);
        return database.Transact(durably: false, () =>
        {
            for (var number = 1; number <= count; number++)
            {
                var own = BitConverter.GetBytes(number);
                File.WriteAllBytes(data.Blobs.PathOf(BlobId.Of(own)), own);
                database.Execute("INSERT INTO needs VALUES (?1, 'input', ?2)", $"{number}", BlobId.Of(own).Hex);
                database.Execute(
                    "INSERT INTO jobs (id, key, request, priority, state, submitted) "
                    + "VALUES (?1, ?1, ?2, 0, 'Queued', 0)",
                    $"{number}", json);
            }

            return request;
        });
    }
}
