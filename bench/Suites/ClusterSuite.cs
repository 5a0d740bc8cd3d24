using System.Security.Cryptography;
using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;

namespace TexCluster.Bench.Suites;

/// <summary>What a second worker gains, and what a cluster costs beside a local run on as many threads.</summary>
internal sealed class ClusterSuite : ISuite
{
    private const int FullSide = 8192;

    public string Name => "cluster";

    public void Run(Setup setup, TextWriter report)
    {
        var (product, side, model) = (setup.Product, setup.Side(FullSide), setup.ScratchFile("cluster.texmodel"));
        product.Command(Setup.Threads, "train", setup.Exemplar, "-o", model).Measure();
        using var two = product.ClusterUp(workers: 2, setup.ScratchFile("two-workers"));
        using var one = product.ClusterUp(workers: 1, setup.ScratchFile("one-worker"));

        string[] outputs = [setup.ScratchFile("local.png"), setup.ScratchFile("one.png"), setup.ScratchFile("two.png")];
        string[] render = ["render", model, "--size", $"{side}", "-o"];
        Invocation[] commands =
        [
            product.Command(Setup.Threads, [.. render, outputs[0]]),
            product.On(one, [.. render, outputs[1]]),
            product.On(two, [.. render, outputs[2]]),
        ];
        var first = Timing.Interleaved(1, commands);
        var warm = Timing.Interleaved(setup.Repeats, commands);
        if (outputs.Select(HashOf).Distinct().Count() > 1)
        {
            throw new RunFailedException("a cluster's picture differs from the local one.");
        }

        report.WriteLine(
            $"`cluster up --workers 2` serves after {two.SecondsToServe:F1} s. " +
            $"`render` {side}² from `{Path.GetFileName(setup.Exemplar)}`, with one thread for each worker:\n");
        var table = new MarkdownTable(
            report, "Job", $"Local, {Setup.Threads} threads", "1 worker", "2 workers", "2 against 1",
            "2 against local");
        Row(table, "first after start-up", first);
        Row(table, $"later, median of {setup.Repeats}", warm);
    }

    public static string HashOf(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(file));
    }

    private static void Row(MarkdownTable table, string job, Timing[] times)
    {
        var (local, one, two) = (times[0].Seconds, times[1].Seconds, times[2].Seconds);
        table.Row(
            job, $"{local:F2} s", $"{one:F2} s", $"{two:F2} s", $"{one / two:F2}× as fast",
            $"{two / local:F2}× the time");
    }
}
