using System.Diagnostics;
using TexCluster.Bench.Reporting;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Bench.Suites;

/// <summary>The three timings of the Texto-GMM paper's section 4, from one half of the exemplar to the other.</summary>
internal sealed class SolversSuite : ISuite
{
    private const int PatchSide = 7, Patches = 10_000, AsgdIterations = 100_000, SinkhornIterations = 1000;

    /// <summary>As a share of the mean cost. The paper does not give its own.</summary>
    private const double Epsilon = 0.01;

    /// <summary>The settings of scikit-learn's EM, for samples between 0 and 1.</summary>
    private static readonly EmSettings Em = new(4, Regularization: 1e-6, Tolerance: 1e-3, MaxIterations: 100);

    public string Name => "solvers";

    public void Run(Setup setup, TextWriter report)
    {
        using var file = File.OpenRead(setup.Exemplar);
        var image = ImageDecoder.Decode(setup.Exemplar, file);
        var (source, target) = (PatchesOf(image, 0, setup), PatchesOf(image, 1, setup));
        report.WriteLine(
            $"{source.Count} × {source.Dimension} patches from each half of `{Path.GetFileName(setup.Exemplar)}`, " +
            $"one run each in this process, with {Setup.Threads} threads. The paper's times are from its laptop.\n");

        using var executor = new LocalExecutor(Setup.Threads, new Progress<StageProgress>(), default);
        var table = new MarkdownTable(report, "Solver", "Time", "The paper's", "Reached");
        Time(table, "GMM transport: two fits, the map, and moving every point", "1 min",
            () => MixturesAsync(source, target, executor).Result);
        Time(table, $"ASGD, {AsgdIterations} iterations", "2.5 h", () => AscendAsync(source, target, executor).Result);
        Time(table, $"Sinkhorn, {SinkhornIterations} iterations, one thread", "40 min", () => Scale(source, target));
    }

    private static void Time(MarkdownTable table, string solver, string published, Func<string> solve)
    {
        var clock = Stopwatch.StartNew();
        var reached = solve();
        table.Row(solver, $"{clock.Elapsed.TotalSeconds:F2} s", published, reached);
    }

    private static async Task<string> MixturesAsync(Points source, Points target, IExecutor executor)
    {
        var fits = await Task.WhenAll(
            MixtureFitting.FitAsync(source, Em, Rng.FromSeed(0), executor),
            MixtureFitting.FitAsync(target, Em, Rng.FromSeed(1), executor));
        var map = await MixtureTransport.SolveAsync(fits[0].Mixture, fits[1].Mixture, executor);
        map.Apply(source.Values, new float[source.Values.Length]);
        var ending = fits.All(fit => fit.Converged) ? "converged in" : "stopped after";
        return $"EM {ending} {fits[0].Iterations} and {fits[1].Iterations} iterations";
    }

    private static async Task<string> AscendAsync(Points source, Points target, IExecutor executor)
    {
        var settings = new AsgdSettings([], AsgdIterations, "ascent") { Replicas = 1 };
        var fit = await SemidiscreteFitting.FitAsync(
            new Blob<Source>(Source.Of(source)), new Blob<Points>(target), settings, Rng.FromSeed(0), executor);
        var (_, error, noise) = fit.History[^1];
        return $"marginal error {error:F2}, of which sampling alone gives {noise:F2}";
    }

    private static string Scale(Points source, Points target)
    {
        var (from, to) = (Cloud.Of(source), Cloud.Of(target));
        var epsilon = Math.Max(float.Epsilon, Epsilon * Cloud.MeanCost(from, to));
        var fit = Sinkhorn.Solve(from, to, new SinkhornSettings(epsilon, Tolerance: 0, SinkhornIterations));
        return $"marginal error {fit.MarginalError:0.0e0} at ε = {Epsilon} of the mean cost";
    }

    private static Points PatchesOf(Image image, int half, Setup setup)
    {
        var (across, down) = (image.Width - PatchSide + 1, (image.Height / 2) - PatchSide + 1);
        if (across < 1 || down < 1)
        {
            throw new BadInputException($"{setup.Exemplar} is too small for two halves of patches. Use a larger one.");
        }

        var (channels, run) = (image.Format.Channels, PatchSide * image.Format.Channels);
        var corners = Sampling.Spread(Rng.FromSeed(0).For(half), Patches / setup.Shrink, across * down);
        var (patches, row) = (Points.Allocate(corners.Length, PatchSide * run), new float[image.Width * channels]);
        foreach (var (index, corner) in corners.Index())
        {
            for (var y = 0; y < PatchSide; y++)
            {
                image.ReadRow((half * (image.Height / 2)) + (corner / across) + y, row);
                row.AsSpan(corner % across * channels, run).CopyTo(patches[index][(y * run)..]);
            }
        }

        return patches;
    }
}
