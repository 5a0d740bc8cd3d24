using System.Diagnostics;
using System.Globalization;
using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Solvers.Clouds.Npy;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Bench.Suites;

/// <summary>ASGD from a mixture to an exemplar's patches: beside NumPy, on a cluster, and as replicas.</summary>
internal sealed class AsgdSuite : ISuite
{
    private const int Targets = 16_000, Clusters = 40, Iterations = 1_000_000, PeerIterations = 30_000;

    public string Name => "asgd";

    public void Run(Setup setup, TextWriter report)
    {
        var targets = Patches(setup.Exemplar, side: 7, Targets / setup.Shrink);
        var source = FitMixture(targets);
        var settings = new AsgdSettings([Clusters], Iterations / setup.Shrink, "");
        Save(setup, "targets", targets);
        Save(setup, "source", Draw(source, targets.Count));

        report.WriteLine(
            $"Two layers, D = {targets.Dimension}, J = {targets.Count:N0}, {Clusters} clusters, "
            + $"{settings.Iterations:N0} iterations:\n");
        var table = new MarkdownTable(report, "Measure", "Result", "Beside", "Ratio");
        AgainstNumPy(setup, source, targets, settings, table);
        OnCluster(setup, settings.Iterations, table);
        OnCluster(setup, 4 * settings.Iterations, table);
        Replicas(Patches(setup.Exemplar, side: 3, 1000), settings with { Clusters = [] }, table);
    }

    private static void AgainstNumPy(
        Setup setup, Mixture source, Points targets, AsgdSettings settings, MarkdownTable table)
    {
        var tree = TimedFit.Of(source, targets, settings, Setup.Threads).Fit.Tree;
        var factored = Source.Of(source);
        Save(setup, "leaves", targets.Pick(tree.Leaves));
        Save(setup, "sizes", new(1, [.. Enumerable.Range(1, tree.ChildCount(0)).Select(k => 1f * tree.ChildCount(k))]));
        Save(setup, "weights", new(1, Rows.ToSingle(source.Weights)));
        Save(setup, "means", factored.Means);
        Save(setup, "factors", new(targets.Dimension, [.. factored.Factors.SelectMany(factor => factor.Values)]));

        var runs = Enumerable.Range(0, setup.Repeats).Select(_ => (
            Own: settings.Iterations / TimedFit.Of(source, targets, settings, Setup.Threads).Seconds,
            Peer: RunNumPy(setup))).ToArray();
        var (own, peer) = (Median(runs.Select(run => run.Own)), Median(runs.Select(run => run.Peer)));
        table.Row(
            $"iterations a second, {Setup.Threads} threads", $"{own:N0}",
            double.IsNaN(peer) ? "NumPy is absent" : $"NumPy: {peer:N0}",
            double.IsNaN(peer) ? "" : $"{own / peer:F1}×");

        var (map, batch) = (new LaguerreMap(tree, targets), Draw(source, 8192));
        var seconds = Median(Enumerable.Range(0, 21).Select(_ =>
        {
            var clock = Stopwatch.StartNew();
            map.Assign(batch.Values, new int[batch.Count]);
            return clock.Elapsed.TotalSeconds;
        }));
        table.Row("points mapped a second, 1 thread", $"{batch.Count / seconds:N0}", "", "");
    }

    /// <returns>Its iterations a second, or NaN without NumPy.</returns>
    private static double RunNumPy(Setup setup)
    {
        const string Python = "/usr/bin/python3";
        string[] arguments =
            [Checkout.PathOf("bench/Peers/multilayer_asgd.py"), setup.Scratch, $"{PeerIterations / setup.Shrink}"];
        return File.Exists(Python)
            ? double.Parse(
                new Invocation(Python, arguments) { OpenMpThreads = Setup.Threads }.Measure().Output,
                CultureInfo.InvariantCulture)
            : double.NaN;
    }

    private static void OnCluster(Setup setup, long iterations, MarkdownTable table)
    {
        using var one = setup.Product.ClusterUp(workers: 1, setup.ScratchFile($"asgd-one-{iterations}"));
        using var two = setup.Product.ClusterUp(workers: 2, setup.ScratchFile($"asgd-two-{iterations}"));
        string[] outputs = [setup.ScratchFile("local.npy"), setup.ScratchFile("one.npy"), setup.ScratchFile("two.npy")];
        string[] job =
        [
            "transport", setup.ScratchFile("source.npy"), setup.ScratchFile("targets.npy"),
            "--clusters", $"{Clusters}", "--iterations", $"{iterations}", "-o",
        ];
        Invocation[] commands =
            [setup.Product.On(one, [.. job, outputs[1]]), setup.Product.On(two, [.. job, outputs[2]])];
        Timing.Interleaved(1, [setup.Product.Command(Setup.Threads, [.. job, outputs[0]]), .. commands]);
        var times = Timing.Interleaved(setup.Repeats, commands);
        if (outputs[1..].Any(output => !File.ReadAllBytes(output).SequenceEqual(File.ReadAllBytes(outputs[0]))))
        {
            throw new RunFailedException("a cluster's points differ from the local ones.");
        }

        table.Row(
            $"`transport`, {iterations:N0} iterations, 2 workers", $"{times[1].Seconds:F2} s",
            $"1 worker: {times[0].Seconds:F2} s", $"{times[0].Seconds / times[1].Seconds:F2}× as fast");
    }

    private static void Replicas(Points targets, AsgdSettings settings, MarkdownTable table)
    {
        var source = FitMixture(targets);
        var (shared, serial) = (ErrorOf(settings), ErrorOf(settings with { Replicas = 1 }));
        table.Row(
            $"marginal error of {settings.Replicas} replicas, flat, D = {targets.Dimension}, J = {targets.Count:N0}",
            $"{shared:F3}", $"serial: {serial:F3}", $"{shared / serial:F2}×");

        double ErrorOf(AsgdSettings run) => TimedFit.Of(source, targets, run, Setup.Threads).Fit.MarginalError;
    }

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    private static void Save(Setup setup, string name, Points points)
    {
        using var file = File.Create(setup.ScratchFile($"{name}.npy"));
        NpyWriter.Write(new NpyCloud(points, points.Dimension == 1), file);
    }

    internal static Mixture FitMixture(Points patches)
    {
        using var executor = new LocalExecutor(Setup.Threads, new Progress<StageProgress>(), default);
        var settings = new EmSettings(Components: 10, Regularization: 1e-5, Tolerance: 0, MaxIterations: 3);
        return MixtureFitting.FitAsync(patches, settings, Rng.FromSeed(0), executor).Result.Mixture;
    }

    private static Points Draw(Mixture source, int count)
    {
        var points = Points.Allocate(count, source.Dimension);
        new Sampler(Source.Of(source), Rng.FromSeed(1))
            .Draw(SampleIds.Between(0, count).ToArray(), new float[source.Dimension], points.Values);
        return points;
    }

    /// <summary>Each byte of a pixel is a coordinate, so an 8-bit RGB exemplar gives the paper's dimensions.</summary>
    internal static Points Patches(string exemplar, int side, int count)
    {
        using var file = File.OpenRead(exemplar);
        var image = ImageDecoder.Decode(exemplar, file);
        var (across, down, bytes) = (image.Width - side + 1, image.Height - side + 1, image.Format.BytesPerPixel);
        var rows = Sampling.Spread(Rng.FromSeed(0), count, across * down).SelectMany(at => Enumerable.Range(0, side)
            .Select(y => image.Row((at / across) + y).Slice(at % across * bytes, side * bytes).ToArray()));
        return new Points(side * side * bytes, [.. rows.SelectMany(row => row).Select(level => level / 255f)]);
    }
}
