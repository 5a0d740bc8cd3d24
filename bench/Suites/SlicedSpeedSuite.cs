using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;

namespace TexCluster.Bench.Suites;

/// <summary>The <c>sliced</c> method against G'MIC's patch method, and a mix on two workers against one.</summary>
internal sealed class SlicedSpeedSuite : ISuite
{
    private const int SynthSide = 256, PeerSide = 1024, MixSide = 512;

    public string Name => "sliced-speed";

    public void Run(Setup setup, TextWriter report)
    {
        report.WriteLine(
            $"Whole processes on `{Path.GetFileName(setup.Exemplar)}`, as medians of {setup.Repeats}. " +
            "Each worker has one thread.\n");
        var table = new MarkdownTable(report, "Run", "Time", "Beside", "Time", "Ratio");
        if (setup.Gmic is not null)
        {
            var (side, peerSide, exemplar) = (setup.Side(SynthSide), setup.Side(PeerSide), setup.Stage(setup.Exemplar));
            var times = Timing.Interleaved(
                setup.Repeats,
                setup.Product.Synth(exemplar, setup.Output, side, Setup.Threads, "sliced"),
                Gmic.Synth(Gmic.PatchMethod, exemplar, setup.ScratchFile("peer.png"), peerSide, Setup.Threads));
            table.Row(
                $"`synth` {side}²", $"{times[0].Seconds:F2} s", $"G'MIC `{Gmic.PatchMethod}` {peerSide}²",
                $"{times[1].Seconds:F2} s", $"{times[0].Seconds / times[1].Seconds:F2}× the time");
        }

        Mix(setup, table);
    }

    private static void Mix(Setup setup, MarkdownTable table)
    {
        using var two = setup.Product.ClusterUp(workers: 2, setup.ScratchFile("sliced-two"));
        using var one = setup.Product.ClusterUp(workers: 1, setup.ScratchFile("sliced-one"));
        var (side, other) = (setup.Side(MixSide), setup.ScratchFile("one.png"));
        string[] mix =
            ["mix", setup.Exemplar, Checkout.PathOf("samples/bark.png"), "--method", "sliced", "--size", $"{side}"];
        var times = Timing.Interleaved(
            setup.Repeats, setup.Product.On(two, [.. mix, "-o", setup.Output]),
            setup.Product.On(one, [.. mix, "-o", other]));
        if (!File.ReadAllBytes(other).SequenceEqual(File.ReadAllBytes(setup.Output)))
        {
            throw new RunFailedException("the two clusters' pictures differ.");
        }

        table.Row(
            $"`mix` {side}², 2 workers", $"{times[0].Seconds:F2} s", "1 worker", $"{times[1].Seconds:F2} s",
            $"{times[1].Seconds / times[0].Seconds:F2}× as fast");
    }
}
