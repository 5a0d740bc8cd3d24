using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;

namespace TexCluster.Bench.Suites;

/// <summary>Spot noise against G'MIC's random phases, and what a second worker gains for a barycenter.</summary>
internal sealed class GaussianSuite : ISuite
{
    private const int FullSide = 2048;

    private static readonly string[] Samples = ["pebbles", "bark", "bricks"];

    public string Name => "gaussian";

    public void Run(Setup setup, TextWriter report)
    {
        var side = setup.Side(FullSide);
        report.WriteLine($"Whole processes at {side}², as medians of {setup.Repeats}.\n");
        var table = new MarkdownTable(report, "Run", "Time", "Beside", "Its time", "Times as fast");
        if (setup.Gmic is not null)
        {
            var exemplar = setup.Stage(setup.Exemplar);
            var times = Timing.Interleaved(
                setup.Repeats,
                setup.Product.Synth(exemplar, setup.Output, side, Setup.Threads, "gaussian"),
                Gmic.Synth(Gmic.RandomPhaseMethod, exemplar, setup.ScratchFile("peer.png"), side, Setup.Threads));
            var name = Path.GetFileName(setup.Exemplar);
            Row(table, $"`synth` from `{name}`", $"G'MIC `{Gmic.RandomPhaseMethod}`", times);
        }

        Mix(setup, side, table);
    }

    private static void Mix(Setup setup, int side, MarkdownTable table)
    {
        var product = setup.Product;
        var outputs = Enumerable.Range(0, 4).Select(run => setup.ScratchFile($"mix-{run}.png")).ToArray();
        string[] Arguments(int run) =>
        [
            "mix", .. Samples.Select(name => Checkout.PathOf($"samples/{name}.png")),
            "--method", "gaussian", "--size", $"{side}", "-o", outputs[run],
        ];

        Row(table, "`mix` of three, 2 threads", "1 thread", Timing.Interleaved(
            setup.Repeats, product.Command(2, Arguments(0)), product.Command(1, Arguments(1))));

        using var two = product.ClusterUp(workers: 2, setup.ScratchFile("gaussian-two"));
        using var one = product.ClusterUp(workers: 1, setup.ScratchFile("gaussian-one"));
        Invocation[] clustered = [product.On(two, Arguments(2)), product.On(one, Arguments(3))];
        Row(table, "on 2 one-thread workers, first job", "1 worker", Timing.Interleaved(1, clustered));
        Row(table, "on 2 one-thread workers, later", "1 worker", Timing.Interleaved(setup.Repeats, clustered));

        var local = File.ReadAllBytes(outputs[0]);
        if (!outputs.All(output => local.SequenceEqual(File.ReadAllBytes(output))))
        {
            throw new RunFailedException("the barycenter's pictures differ from one run to another.");
        }
    }

    private static void Row(MarkdownTable table, string run, string beside, Timing[] times) => table.Row(
        run, $"{times[0].Seconds:F2} s", beside, $"{times[1].Seconds:F2} s",
        $"{times[1].Seconds / times[0].Seconds:F2}×");
}
