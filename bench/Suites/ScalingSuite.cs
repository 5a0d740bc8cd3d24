using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;

namespace TexCluster.Bench.Suites;

/// <summary>How the cost follows the threads, the size of the output and the size of a window.</summary>
internal sealed class ScalingSuite : ISuite
{
    private const int LargeSide = 4096;

    private const int HugeSide = 16384;

    private const int WindowSide = 512;

    private const int WindowedTextureSide = 1 << 20;

    public string Name => "scaling";

    public void Run(Setup setup, TextWriter report)
    {
        report.WriteLine(
            $"Whole processes on `{Path.GetFileName(setup.Exemplar)}`, as medians of {setup.Repeats}, " +
            $"with {Setup.Threads} threads unless stated.\n");
        var table = new MarkdownTable(report, "Run", "Time", "Peak memory", "Ratio");
        ThreadsAndSize(setup, table);
        Window(setup, table);
    }

    private static void ThreadsAndSize(Setup setup, MarkdownTable table)
    {
        var (large, huge) = (setup.Side(LargeSide), setup.Side(HugeSide));
        var times = Timing.Interleaved(
            setup.Repeats,
            setup.Product.Synth(setup.Exemplar, setup.Output, large, threads: 1),
            setup.Product.Synth(setup.Exemplar, setup.Output, large, Setup.Threads),
            setup.Product.Synth(setup.Exemplar, setup.ScratchFile("huge.png"), huge, Setup.Threads));
        var perPixel = times[2].Seconds / huge / huge / (times[1].Seconds / large / large);

        Row(table, $"`synth` {large}², 1 thread", times[0], "");
        Row(table, $"`synth` {large}²", times[1], $"{times[0].Seconds / times[1].Seconds:F2}× as fast as 1 thread");
        Row(table, $"`synth` {huge}²", times[2], $"{perPixel:F2}× the time per pixel of {large}²");
    }

    private static void Window(Setup setup, MarkdownTable table)
    {
        var model = setup.ScratchFile("model.texmodel");
        setup.Product.Command(Setup.Threads, "train", setup.Exemplar, "-o", model).Measure();

        // A corner that lines up with no tile or grid of the renderer.
        var (side, whole) = (setup.Side(WindowSide), setup.Side(WindowedTextureSide));
        var window = $"{whole / 3},{whole / 7},{side}x{side}";
        string[] render = ["render", model, "-o", setup.ScratchFile("window.png"), "--size"];
        var times = Timing.Interleaved(
            setup.Repeats,
            setup.Product.Command(Setup.Threads, [.. render, $"{side}"]),
            setup.Product.Command(Setup.Threads, [.. render, $"{whole}", "--window", window]));

        var ratio = times[1].Seconds / times[0].Seconds;
        Row(table, $"`render` {side}²", times[0], "");
        Row(table, $"`render` a {side}² window of {whole}²", times[1], $"{ratio:F2}× the time of a {side}² render");
    }

    private static void Row(MarkdownTable table, string run, Timing timing, string ratio) =>
        table.Row(run, $"{timing.Seconds:F2} s", $"{timing.PeakMegabytes:F0} MB", ratio);
}
