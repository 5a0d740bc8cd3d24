namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <param name="Clusters">How many clusters each layer above the targets has, coarsest first. None is flat.</param>
/// <param name="Iterations">How many samples to draw.</param>
/// <param name="Stage">Its name in progress reports.</param>
internal sealed record AsgdSettings(int[] Clusters, long Iterations, string Stage)
{
    /// <summary>One for each target, in any unit, none negative and not all zero. Null if they are equal.</summary>
    public double[]? Weights { get; init; }

    /// <summary>Whether the clusters only give a flat map its warm start, scale by scale (section 3.1).</summary>
    public bool Multiscale { get; init; }

    /// <summary>How many runs share a flat problem's samples. One is Algorithm 1 itself.</summary>
    public int Replicas { get; init; } = 4;

    /// <summary>The length of a step, as a part of the typical cost.</summary>
    public double Step { get; init; } = 0.25;

    /// <summary>Whether to start from zero and take <see cref="Step"/> for C itself, as the paper does.</summary>
    public bool AsPublished { get; init; }

    /// <summary>The part of its stage that this fit is, where several fits make one stage.</summary>
    public (double From, double To) Portion { get; init; } = (0, 1);
}
