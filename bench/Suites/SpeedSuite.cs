using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;

namespace TexCluster.Bench.Suites;

/// <summary>From an exemplar to a file, against G'MIC's patch method.</summary>
internal sealed class SpeedSuite : ISuite
{
    private static readonly int[] Sides = [1024, 2048];

    public string Name => "speed";

    public void Run(Setup setup, TextWriter report)
    {
        report.WriteLine(
            $"Whole processes on `{Path.GetFileName(setup.Exemplar)}` with {Setup.Threads} threads, " +
            $"as medians of {setup.Repeats}.\n");
        var table = new MarkdownTable(report, "Size", "texcluster", $"G'MIC `{Gmic.PatchMethod}`", "Times as fast");
        var exemplar = setup.Stage(setup.Exemplar);
        foreach (var side in Sides.Select(setup.Side))
        {
            table.Row([$"{side}²", .. Compare(setup, exemplar, side)]);
        }
    }

    private static string[] Compare(Setup setup, string exemplar, int side)
    {
        var ours = setup.Product.Synth(exemplar, setup.Output, side, Setup.Threads);
        if (setup.Gmic is null)
        {
            return [$"{Timing.Interleaved(setup.Repeats, ours)[0].Seconds:F2} s", "not installed", "n/a"];
        }

        var peer = Gmic.Synth(Gmic.PatchMethod, exemplar, setup.ScratchFile("peer.png"), side, Setup.Threads);
        var times = Timing.Interleaved(setup.Repeats, ours, peer);
        return [$"{times[0].Seconds:F2} s", $"{times[1].Seconds:F2} s", $"{times[1].Seconds / times[0].Seconds:F2}×"];
    }
}
