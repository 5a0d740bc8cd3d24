using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Bench.Suites;

/// <summary>Large exemplars: a 4096² texture against G'MIC, and how each method's training grows.</summary>
internal sealed class LargeSuite : ISuite
{
    private const int Small = 1024, Large = 4096;

    public string Name => "large";

    public void Run(Setup setup, TextWriter report)
    {
        var exemplar = setup.Stage(setup.Exemplar);
        var (small, large) = (setup.ScratchFile("small.png"), setup.ScratchFile("large.png"));
        var ours = setup.Product.Synth(exemplar, large, setup.Side(Large), Setup.Threads);
        var seconds = Timing.Interleaved(setup.Repeats, ours)[0].Seconds;
        report.WriteLine($"`{Path.GetFileName(setup.Exemplar)}` to {setup.Side(Large)}² takes {seconds:F2} s.");
        if (setup.Gmic is not null)
        {
            var peer = Gmic.Synth(Gmic.PatchMethod, exemplar, setup.Output, setup.Side(Large), Setup.Threads).Measure();
            report.WriteLine($"G'MIC takes {peer.Seconds:F1} s in one run, {peer.Seconds / seconds:F0} times as long.");
        }

        setup.Product.Synth(exemplar, small, setup.Side(Small), Setup.Threads).Measure();
        report.WriteLine("\nTraining on textures drawn from it, the second with 16 times the pixels; one run each.\n");
        var table = new MarkdownTable(
            report, "Method", $"{setup.Side(Small)}²", $"{setup.Side(Large)}²", "Time grows", "Memory grows");
        foreach (var method in MethodCatalogue.All.Select(method => method.Name))
        {
            Invocation Train(string input) => setup.Product.Command(
                Setup.Threads, "train", input, "-o", setup.ScratchFile("m.texmodel"), "--method", method);
            var runs = Timing.Interleaved(1, Train(small), Train(large));
            table.Row(
            [
                $"`{method}`", .. runs.Select(run => $"{run.Seconds:F2} s, {run.PeakMegabytes:F0} MB"),
                $"{runs[1].Seconds / runs[0].Seconds:F1}×", $"{runs[1].PeakMegabytes / runs[0].PeakMegabytes:F1}×",
            ]);
        }
    }
}
