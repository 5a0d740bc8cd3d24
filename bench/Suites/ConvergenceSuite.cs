using MathNet.Numerics;
using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete;

namespace TexCluster.Bench.Suites;

/// <summary>Fig. 3 of Leclaire and Rabin 2019: from N(0, 1) to J evenly spaced points in [−1, 1].</summary>
internal sealed class ConvergenceSuite : ISuite
{
    private const string Picture = "artifacts/asgd-convergence.svg";

    /// <summary>A curve ends with its first run that takes longer.</summary>
    private const double Seconds = 1.5;

    private const double Goal = 0.01;

    private static readonly Mixture Normal = new([1], [new Gaussian([0], [1])]);

    /// <summary>As in the paper, one run starts from potentials of zero, with C = 1.</summary>
    private static readonly AsgdSettings Flat = new([], 1, "") { AsPublished = true, Step = 1, Replicas = 1 };

    public string Name => "convergence";

    public void Run(Setup setup, TextWriter report)
    {
        Panel[] panels = [Compare(1000, Seconds / setup.Shrink), Compare(10_000, Seconds / setup.Shrink)];
        Directory.CreateDirectory(Path.GetDirectoryName(Checkout.PathOf(Picture))!);
        new LogPlot("seconds on one thread", "Kolmogorov distance", panels).Save(Checkout.PathOf(Picture));

        report.WriteLine($"Kolmogorov distance against time, plotted in `{Picture}`:\n");
        var table = new MarkdownTable(report, "Targets", "Algorithm", $"First run under {Goal}", "Longest run");
        foreach (var panel in panels)
        {
            foreach (var (label, _, _, points) in panel.Curves)
            {
                var reached = points.Where(point => point.Y < Goal).Select(point => $"{point.X:F3} s");
                table.Row(
                    panel.Title, label, reached.FirstOrDefault("none"), $"{points[^1].Y:F4} in {points[^1].X:F1} s");
            }
        }
    }

    private static Panel Compare(int count, double seconds)
    {
        var targets = new Points(1, [.. Enumerable.Range(0, count).Select(j => (2f * j / (count - 1)) - 1)]);
        var (few, many) = (Flat with { Clusters = [10] }, Flat with { Clusters = [count / 10] });
        return new Panel(
            $"J = {count:N0}",
            [
                new("ASGD", "#222222", false, Trace(Flat)),
                new("multi-layer, 10 clusters", "#0072b2", false, Trace(few)),
                new("multi-layer, J/10 clusters", "#0072b2", true, Trace(many)),
                new("multiscale, 10 clusters", "#d55e00", false, Trace(few with { Multiscale = true })),
                new("multiscale, J/10 clusters", "#d55e00", true, Trace(many with { Multiscale = true })),
            ]);

        (double, double)[] Trace(AsgdSettings settings)
        {
            // The first run compiles the kernels.
            TimedFit.Of(Normal, targets, settings with { Iterations = 1000 }, threads: 1);
            var points = new List<(double Seconds, double)>();
            for (var iterations = 4000L; points is [] || points[^1].Seconds < seconds; iterations *= 3)
            {
                // One pause would outweigh a short run, so the fastest of several counts.
                var budget = settings with { Iterations = iterations };
                var run = Enumerable.Range(0, iterations < 100_000 ? 5 : 1)
                    .Select(_ => TimedFit.Of(Normal, targets, budget, threads: 1)).MinBy(fit => fit.Seconds)!;
                points.Add((run.Seconds, Kolmogorov(new LaguerreMap(run.Fit.Tree, targets), count)));
            }

            return [.. points];
        }
    }

    /// <summary>On a line the map is monotone, so bisection finds the right end of every cell at once.</summary>
    private static double Kolmogorov(LaguerreMap map, int count)
    {
        var (ends, found) = (new float[count - 1], new int[count - 1]);
        for (var step = 4f; step > 1e-6; step /= 2)
        {
            map.Assign(ends, found);
            for (var j = 0; j < ends.Length; j++)
            {
                ends[j] += found[j] <= j ? step : -step;
            }
        }

        return ends.Select((end, j) => Math.Abs((SpecialFunctions.Erfc(-end / Math.Sqrt(2)) / 2) - ((j + 1.0) / count)))
            .Max();
    }
}
