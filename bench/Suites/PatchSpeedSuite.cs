using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;

namespace TexCluster.Bench.Suites;

/// <summary>Training and rendering with the two papers' patch methods.</summary>
internal sealed class PatchSpeedSuite : ISuite
{
    private const int FullSide = 1024;

    private static readonly string[] Methods = ["texto", "gmm", "gmm --as-published"];

    public string Name => "patch-speed";

    public void Run(Setup setup, TextWriter report)
    {
        var (side, exemplar, model) =
            (setup.Side(FullSide), setup.Stage(setup.Exemplar), setup.ScratchFile("m.texmodel"));
        report.WriteLine(
            $"Whole processes on `{Path.GetFileName(setup.Exemplar)}` with {Setup.Threads} threads, " +
            $"as medians of {setup.Repeats}.\n");
        var table = new MarkdownTable(report, "Method", "`train`", $"`render` {side}²", $"G'MIC `{Gmic.PatchMethod}`");
        foreach (var method in Methods)
        {
            Invocation[] ours =
            [
                setup.Product.Command(Setup.Threads, ["train", exemplar, "-o", model, "--method", .. method.Split()]),
                setup.Product.Command(Setup.Threads, "render", model, "-o", setup.Output, "--size", $"{side}"),
            ];
            var peer = Gmic.Synth(Gmic.PatchMethod, exemplar, setup.ScratchFile("peer.png"), side, Setup.Threads);
            var times = Timing.Interleaved(setup.Repeats, setup.Gmic is null ? ours : [.. ours, peer]);
            table.Row(
            [
                $"`{method}`", $"{times[0].Seconds:F2} s", $"{times[1].Seconds:F2} s",
                times is [_, var render, var gmic]
                    ? $"{gmic.Seconds:F2} s, {gmic.Seconds / render.Seconds:F2}× the render"
                    : "not installed",
            ]);
        }
    }
}
