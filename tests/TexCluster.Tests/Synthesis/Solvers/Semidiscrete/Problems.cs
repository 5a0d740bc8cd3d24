using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Tests.Synthesis.Solvers.Semidiscrete;

/// <summary>Small transport problems, and the measures of their answers.</summary>
internal static class Problems
{
    public static Rng Draws { get; } = Rng.FromSeed(5);

    public static Points Cloud(int count, int dimension, ulong seed = 1)
    {
        var cloud = Points.Allocate(count, dimension);
        Normal.Fill(Rng.FromSeed(seed), 0, cloud.Values);
        return cloud;
    }

    /// <summary>Two unequal components, whose covariances have correlations.</summary>
    public static Mixture TwoBlobs(int dimension)
    {
        return new Mixture([0.3, 0.7], [Blob(1, 0.5), Blob(-0.5, 0.1)]);

        Gaussian Blob(double mean, double shared) => new(
            [.. Enumerable.Repeat(mean, dimension)],
            [.. Enumerable.Range(0, dimension * dimension).Select(i => shared + (i % (dimension + 1) == 0 ? 0.6 : 0))]);
    }

    public static Points Draw(Mixture source, int count, Rng rng)
    {
        var points = Points.Allocate(count, source.Dimension);
        new Sampler(Source.Of(source), rng)
            .Draw(SampleIds.Between(0, count).ToArray(), new float[source.Dimension], points.Values);
        return points;
    }

    public static async Task<SemidiscreteFit> FitAsync(Mixture source, Points targets, AsgdSettings settings)
    {
        using var executor = Textures.Local();
        return await SemidiscreteFitting.FitAsync(source, targets, settings, Draws, executor);
    }

    public static int[] Assign(LaguerreTree tree, Points targets, Points points)
    {
        var found = new int[points.Count];
        new LaguerreMap(tree, targets).Assign(points.Values, found);
        return found;
    }

    /// <summary>On fresh samples, for targets of equal weight.</summary>
    public static double MarginalError(LaguerreTree tree, Points targets, Mixture source)
    {
        var found = Assign(tree, targets, Draw(source, 400_000, Rng.FromSeed(99)));
        return found.CountBy(j => j).Sum(
            cell => Math.Max(0, ((double)cell.Value / found.Length) - (1.0 / targets.Count)));
    }
}
