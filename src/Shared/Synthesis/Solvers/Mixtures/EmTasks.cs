using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Solvers.Mixtures;

internal sealed record FindCentres(Blob<Points> Samples, int Count, Rng Rng, ShardKey Shard) : ITask<Points>
{
    public Points Run(CancellationToken cancellation) => StartingCentres.Find(Samples.Value, Count, Rng);
}

/// <summary>The first E step, in which each point belongs wholly to its nearest centre.</summary>
internal sealed record AssignBlock(Blob<Points> Block, Points Centres, ShardKey Shard) : ITask<BlockStatistics>
{
    public BlockStatistics Run(CancellationToken cancellation)
    {
        var cells = Lloyd.Assign(Block.Value, Centres);
        var shares = new float[cells.Length * Centres.Count];
        for (var i = 0; i < cells.Length; i++)
        {
            shares[(i * Centres.Count) + cells[i]] = 1;
        }

        return new BlockStatistics(0, [.. Enumerable.Range(0, Centres.Count)
            .Select(k => Moments.Of(Block.Value, shares.AsSpan(k), Centres.Count, Centres[k]))]);
    }
}

internal sealed record ExpectBlock(Blob<Points> Block, Blob<Density[]> Densities, ShardKey Shard)
    : ITask<BlockStatistics>
{
    public BlockStatistics Run(CancellationToken cancellation)
    {
        var (points, densities) = (Block.Value, Densities.Value);
        var shares = new float[points.Count * densities.Length];
        var likelihood = Posteriors.Compute(densities, points.Values, shares);
        return new BlockStatistics(likelihood, [.. densities
            .Select((density, k) => Moments.Of(points, shares.AsSpan(k), densities.Length, density.Mean))]);
    }
}

/// <summary>One component's M step, with the Cholesky factor that the next E step needs.</summary>
internal sealed record MaximizeComponent(
    Moments[] Blocks, float[] Centre, double TotalMass, double Regularization, double[]? Units, ShardKey Shard)
    : ITask<FittedComponent>
{
    public FittedComponent Run(CancellationToken cancellation)
    {
        var weight = Blocks.Sum(block => block.Mass) / TotalMass;
        var gaussian = Moments.Estimate(Blocks, Centre, Regularization, Units);
        return new FittedComponent(weight, gaussian, Density.Of(gaussian, weight, Units));
    }
}

internal sealed record BlockStatistics(double LogLikelihood, Moments[] Components);

internal sealed record FittedComponent(double Weight, Gaussian Gaussian, Density Density);
