using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Solvers.Mixtures;

/// <summary>
/// Fits a Gaussian mixture with full covariances by EM, from a k-means start, a block of samples a task.
/// </summary>
internal static class MixtureFitting
{
    /// <summary>A block holds at least so many points, and at least so many values.</summary>
    private const int BlockPoints = 2500, BlockValues = 1 << 17;

    /// <summary>k-means sees so many points for each centre, since EM moves the centres anyway.</summary>
    private const int PointsPerCentre = 512;

    public static IReadOnlyList<Type> TaskTypes { get; } =
        [typeof(FindCentres), typeof(AssignBlock), typeof(ExpectBlock), typeof(MaximizeComponent)];

    /// <param name="samples">At least one, all finite.</param>
    /// <param name="rng">It also names the shards, so give fits that run together different streams.</param>
    /// <param name="iterated">Called after each iteration.</param>
    public static async Task<MixtureFit> FitAsync(
        Points samples, EmSettings settings, Rng rng, IExecutor executor, Action? iterated = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(samples.Count, 1, nameof(samples));
        ArgumentOutOfRangeException.ThrowIfLessThan(settings.Components, 1, nameof(settings));
        var blocks = Split(samples);

        // Fits that run at once have streams of their own, and so nearly always keys of their own.
        ShardKey KeyOf(int block) => new("sample-block", (1000L * rng.Below(0, 1000)) + block);

        var few = samples.Pick(Sampling.Spread(rng.For("few"), PointsPerCentre * settings.Components, samples.Count));
        var centres = await executor.RunAsync(new FindCentres(new(few), settings.Components, rng, KeyOf(0)));
        var statistics = await executor.RunAllAsync(
            blocks.Select((block, b) => new AssignBlock(block, centres, KeyOf(b))));
        var units = settings.IsRelative ? TypicalDeviations(samples, statistics, centres) : null;
        var components = await MaximizeAsync(k => centres[k].ToArray());

        var (iterations, likelihood, converged) = (0, double.NegativeInfinity, false);
        for (; iterations < settings.MaxIterations && !converged; iterations++)
        {
            var densities = new Blob<Density[]>([.. components.Select(component => component.Density)]);
            statistics = await executor.RunAllAsync(
                blocks.Select((block, b) => new ExpectBlock(block, densities, KeyOf(b))));
            components = await MaximizeAsync(k => densities.Value[k].Mean);

            var previous = likelihood;
            likelihood = statistics.Sum(block => block.LogLikelihood) / samples.Count;
            converged = Math.Abs(likelihood - previous) < settings.Tolerance;
            iterated?.Invoke();
        }

        var mixture = new Mixture(
            [.. components.Select(component => component.Weight)],
            [.. components.Select(component => component.Gaussian)]);
        return new MixtureFit(mixture, iterations, likelihood, converged);

        Task<FittedComponent[]> MaximizeAsync(Func<int, float[]> centreOf)
        {
            var total = statistics.Sum(block => block.Components.Sum(moments => moments.Mass));
            return executor.RunAllAsync(Enumerable.Range(0, statistics[0].Components.Length)
                .Select(k => new MaximizeComponent(
                    [.. statistics.Select(block => block.Components[k])],
                    centreOf(k), total, settings.Regularization, units, KeyOf(k)))
                .Where(task => task.Blocks.Any(moments => moments.Mass > 0)));
        }
    }

    /// <summary>
    /// Each column's median deviation within the starting cells, which neither outliers nor the gaps between groups
    /// inflate. Where that is only rounding error, it is the column's deviation over all the samples.
    /// </summary>
    private static double[] TypicalDeviations(Points samples, BlockStatistics[] statistics, Points centres)
    {
        const double Rounding = 1e-7;
        var cells = Enumerable.Range(0, centres.Count)
            .Select(k => (Blocks: Array.ConvertAll(statistics, block => block.Components[k]), Centre: k))
            .Select(cell => (Mass: cell.Blocks.Sum(moments => moments.Mass), cell.Blocks, cell.Centre))
            .Where(cell => cell.Mass > 0)
            .Select(cell => (cell.Mass, Moments.Estimate(cell.Blocks, centres[cell.Centre].ToArray(), 0).Covariance))
            .ToArray();
        var wholes = ColumnSpread.Of(samples).Deviations;
        return [.. wholes.Select((whole, k) => Median(k) is var within && within > Rounding * whole ? within : whole)];

        double Median(int column)
        {
            var (at, below) = (column * (samples.Dimension + 1), 0.0);
            var sorted = cells.OrderBy(cell => cell.Covariance[at]);
            return Math.Sqrt(sorted.First(cell => (below += cell.Mass) >= samples.Count / 2.0).Covariance[at]);
        }
    }

    private static Blob<Points>[] Split(Points samples)
    {
        var size = Math.Max(BlockPoints, BlockValues / samples.Dimension);
        var blocks = new Blob<Points>[(samples.Count + size - 1) / size];
        for (var b = 0; b < blocks.Length; b++)
        {
            var first = (int)((long)samples.Count * b / blocks.Length);
            var end = (int)((long)samples.Count * (b + 1) / blocks.Length);
            blocks[b] = new(new Points(samples.Dimension, samples.Range(first, end - first).ToArray()));
        }

        return blocks;
    }
}
