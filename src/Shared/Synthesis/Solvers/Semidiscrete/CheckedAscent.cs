using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete;
using TexCluster.Transport.Semidiscrete.Correction;
using TexCluster.Transport.Semidiscrete.Hierarchy;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <summary>
/// A fit to a user's targets, checked by counting what each receives. The ascent has one length of step for all of a
/// cluster, which cannot suit near and far targets at once. So a map that fails the check is corrected.
/// </summary>
/// <param name="Correction">The map to use in place of the fit's, if any.</param>
/// <param name="Found">For a source cloud, each point's target.</param>
internal sealed record CheckedAscent(SemidiscreteFit Fit, CorrectedMap? Correction, int[] Found, Marginals Marginals)
{
    private const int BlockPoints = 1 << 15;

    /// <summary>A mixture's map is checked on so many samples a target, within these bounds.</summary>
    private const int SamplesPerTarget = 1024, FewestSamples = 1 << 16, MostValues = 1 << 25;

    public static IReadOnlyList<Type> TaskTypes { get; } =
        [typeof(AssignPoints), typeof(CorrectMap), typeof(AssignCorrected)];

    /// <summary>The source and the targets are each in their own standard frame.</summary>
    public static async Task<CheckedAscent> RunAsync(
        Source source, Points targets, AsgdSettings settings, Rng rng, IExecutor executor)
    {
        var (from, sites, isRandom) = (new Blob<Source>(source), new Blob<Points>(targets), source.Factors is not []);
        var fit = await SemidiscreteFitting.FitAsync(from, sites, settings, rng, executor);

        var masses = TargetHierarchy.MergeEqual(targets, settings.Weights);
        var wanted = Math.Max(FewestSamples, (long)SamplesPerTarget * targets.Count);
        var checks = (int)Math.Min(wanted, MostValues / targets.Dimension);
        var points = isRandom ? new(Source.Of(Draw(checks, "check"))) : from;
        var (tree, count) = (new Blob<LaguerreTree>(fit.Tree), points.Value.Means.Count);
        var ascended = await CheckAsync(null, (first, length) => new AssignPoints(points, sites, tree, first, length));

        // A map that is exact on a part of the points has that part's noise on the others.
        var used = Math.Min(isRandom ? int.MaxValue : count, CorrectedMap.MostPoints(fit.Tree));
        var noise = isRandom || used < count ? masses.Sum(mass => Marginals.NoiseOf(mass, used)) : 0;
        if (ascended.Marginals.Converged || used == 0 || noise > ascended.Marginals.Worst)
        {
            return ascended;
        }

        var training = isRandom
            ? Draw(used, "correction")
            : source.Means.Pick(Sampling.Spread(rng.For("correction"), used, count));
        var offsets =
            await executor.RunAsync(new CorrectMap(tree, sites, new(masses), new(training), rng.For("stages")));
        var map = new Blob<CorrectedMap>(new(fit.Tree, targets, offsets));
        var corrected = await CheckAsync(map.Value, (first, length) => new AssignCorrected(points, map, first, length));
        return corrected.Marginals.Converged || corrected.Marginals.Worst < ascended.Marginals.Worst
            ? corrected
            : ascended;

        Points Draw(int samples, string purpose)
        {
            var drawn = Points.Allocate(samples, targets.Dimension);
            new Sampler(source, rng.For(purpose))
                .Draw(SampleIds.Between(0, samples).ToArray(), new float[drawn.Dimension], drawn.Values);
            return drawn;
        }

        async Task<CheckedAscent> CheckAsync(CorrectedMap? correction, Func<int, int, ITask<int[]>> assign)
        {
            var blocks = await executor.RunAllAsync(Enumerable.Range(0, ((count - 1) / BlockPoints) + 1)
                .Select(block => assign(block * BlockPoints, Math.Min(BlockPoints, count - (block * BlockPoints)))));
            int[] found = [.. blocks.SelectMany(block => block)];
            return new CheckedAscent(fit, correction, found, Marginals.Of(found, targets, masses, isRandom));
        }
    }

    internal static ShardKey ShardOf(int firstPoint) => new("points", firstPoint / BlockPoints);
}

/// <summary>Finds the targets of consecutive points of a source cloud.</summary>
internal sealed record AssignPoints(
    Blob<Source> Source, Blob<Points> Targets, Blob<LaguerreTree> Tree, int First, int Count) : ITask<int[]>
{
    public ShardKey Shard => CheckedAscent.ShardOf(First);

    public int[] Run(CancellationToken cancellation)
    {
        // A flat map of many targets is slow, and must still stop when asked.
        const int BatchPoints = 4096;
        var (map, found) = (new LaguerreMap(Tree.Value, Targets.Value), new int[Count]);
        for (var top = 0; top < Count; top += BatchPoints)
        {
            cancellation.ThrowIfCancellationRequested();
            map.Assign(Source.Value.Means.Range(First + top, Math.Min(BatchPoints, Count - top)), found.AsSpan(top));
        }

        return found;
    }
}

/// <summary>Gives the offsets of a <see cref="CorrectedMap"/>.</summary>
internal sealed record CorrectMap(
    Blob<LaguerreTree> Tree, Blob<Points> Targets, Blob<double[]> Masses, Blob<Points> Points, Rng Rng)
    : ITask<double[]>
{
    public ShardKey Shard => new("routing", 0);

    public double[] Run(CancellationToken cancellation) =>
        CorrectedMap.Fit(Tree.Value, Targets.Value, Masses.Value, Points.Value, Rng, cancellation).Offsets;
}

/// <summary><see cref="AssignPoints"/> for a corrected map.</summary>
internal sealed record AssignCorrected(Blob<Source> Source, Blob<CorrectedMap> Map, int First, int Count) : ITask<int[]>
{
    public ShardKey Shard => CheckedAscent.ShardOf(First);

    public int[] Run(CancellationToken cancellation) => Map.Value.Assign(
        Source.Value.Means with { Values = Source.Value.Means.Range(First, Count).ToArray() }, cancellation);
}
