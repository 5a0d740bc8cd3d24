using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;

namespace TexCluster.Bench.Suites;

/// <summary>
/// A library of the folder's images, over and over: against G'MIC, on a cluster, and with many items.
/// </summary>
internal sealed class BatchSuite(bool many) : ISuite
{
    private const int Items = 200, Side = 1024, PeerSample = 5, SmallSide = 64;

    public string Name => many ? "batch-many" : "batch";

    public void Run(Setup setup, TextWriter report)
    {
        var images = Directory.GetFiles(setup.Folder, "*.png").Order(StringComparer.Ordinal).ToArray();
        if (many)
        {
            RunMany(setup, images, report);
        }
        else
        {
            RunLarge(setup, images, report);
        }
    }

    private static void RunLarge(Setup setup, string[] images, TextWriter report)
    {
        var (count, side) = (Items / setup.Shrink, setup.Side(Side));
        var library = Stock(setup, "library", images, count);
        string[] Batch(string output) => ["batch", library, "--size", $"{side}", "-o", setup.ScratchFile(output)];
        report.WriteLine($"{count} items at {side}², each trained, drawn, scored and written; one run.\n");
        var table = new MarkdownTable(report, "Where", "An item", "Against");

        var local = setup.Product.Command(Setup.Threads, Batch("local")).Measure().Seconds / count;
        var peer = setup.Gmic is null ? (double?)null : Enumerable.Range(0, PeerSample).Average(index => Gmic.Synth(
            Gmic.PatchMethod, setup.Stage(images[index * images.Length / PeerSample]), setup.Output, side,
            Setup.Threads).Measure().Seconds);
        table.Row($"G'MIC, a sample of {PeerSample}", peer is null ? "not installed" : $"{1000 * peer:F0} ms", "");
        table.Row($"local, {Setup.Threads} threads", $"{1000 * local:F0} ms",
            peer is null ? "" : $"{peer / local:F1}× G'MIC");

        // The second batch has another seed, so that the cluster has none of its results.
        (double First, double Second) On(int workers)
        {
            using var cluster = setup.Product.ClusterUp(workers, setup.ScratchFile($"data-{workers}"));
            var first = setup.Product.On(cluster, Batch($"on-{workers}")).Measure().Seconds;
            var second = setup.Product.On(cluster, [.. Batch($"again-{workers}"), "--seed", "1"]).Measure().Seconds;
            return Contents(setup.ScratchFile("local")).SequenceEqual(Contents(setup.ScratchFile($"on-{workers}")))
                ? (first / count, second / count)
                : throw new RunFailedException("a cluster's library differs from the local one.");
        }

        var (one, two) = (On(1), On(2));
        (string, double, double)[] batches = [("first", one.First, two.First), ("second", one.Second, two.Second)];
        foreach (var (name, alone, both) in batches)
        {
            table.Row($"1 one-thread worker, {name} batch", $"{1000 * alone:F0} ms", "");
            table.Row($"2 one-thread workers, {name} batch", $"{1000 * both:F0} ms", $"{alone / both:F2}× one worker");
        }
    }

    private static void RunMany(Setup setup, string[] images, TextWriter report)
    {
        string[] small = [.. images.Select((image, index) => setup.ScratchFile($"small-{index}.png"))];
        foreach (var (image, copy) in images.Zip(small))
        {
            setup.Product.Synth(image, copy, SmallSide / 2, Setup.Threads).Measure();
        }

        report.WriteLine($"Samples of {SmallSide / 2}² to {SmallSide}², with {Setup.Threads} threads; one run.\n");
        var table = new MarkdownTable(report, "Items", "An item", "Peak memory", "Rerun with nothing to do");
        foreach (var count in new[] { 1000 / setup.Shrink, 10_000 / setup.Shrink })
        {
            var batch = setup.Product.Command(
                Setup.Threads, "batch", Stock(setup, $"in-{count}", small, count), "-o",
                setup.ScratchFile($"out-{count}"));
            var (first, again) = (batch.Measure(), batch.Measure());
            table.Row(
                $"{count}", $"{1000 * first.Seconds / count:F1} ms", $"{first.PeakBytes / 1e6:F0} MB",
                $"{again.Seconds:F2} s, {100 * again.Seconds / first.Seconds:F2}% of the first");
        }
    }

    /// <summary>Each copy has bytes of its own after its end, so that no cache can tell that it is one.</summary>
    private static string Stock(Setup setup, string name, string[] images, int count)
    {
        for (var index = 0; index < count; index++)
        {
            var folder = Directory.CreateDirectory(setup.ScratchFile($"{name}/shelf-{index / 100}"));
            File.WriteAllBytes(
                Path.Join(folder.FullName, $"item-{index}.png"),
                [.. File.ReadAllBytes(images[index % images.Length]), .. BitConverter.GetBytes(index)]);
        }

        return setup.ScratchFile(name);
    }

    private static IEnumerable<string> Contents(string folder) =>
        Directory.GetFiles(folder, "*.png", SearchOption.AllDirectories).Order(StringComparer.Ordinal).Select(
            ClusterSuite.HashOf);
}
