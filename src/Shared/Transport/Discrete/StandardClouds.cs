using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Discrete;

/// <summary>Two clouds for Sinkhorn's iteration, each in its own <see cref="StandardFrame"/>.</summary>
internal sealed class StandardClouds
{
    /// <summary>The mean cost between two standard clouds whose means agree.</summary>
    public const double TypicalCost = 2;

    private readonly StandardFrame from, to;
    private readonly PrecisePoints targets;

    /// <summary>Weights sum to 1, or are null if they are equal.</summary>
    public StandardClouds(PrecisePoints source, double[]? sourceWeights, PrecisePoints target, double[]? targetWeights)
    {
        (from, to) = (StandardFrame.Of(source, sourceWeights), StandardFrame.Of(target, targetWeights));
        targets = target;
        Source = Cloud.Of(from.Apply(source), sourceWeights);
        Target = Cloud.Of(to.Apply(target, targetWeights), targetWeights);
    }

    public Cloud Source { get; }

    public Cloud Target { get; }

    /// <summary>E|x − y|² for independent x and y, in the clouds' own unit. It is 1 if they are one point.</summary>
    public double MeanCost => RestoreCost(Cloud.MeanCost(Source, Target)) is > 0 and var cost ? cost : 1;

    /// <summary>
    /// <see cref="TypicalCost"/> in the clouds' own unit: the part of the mean cost that a plan can change.
    /// </summary>
    public double CostScale => TypicalCost * from.Unit * to.Unit is > 0 and var scale ? scale : MeanCost;

    public double RestoreCost(double cost) => from.RestoreCost(to, cost);

    public PrecisePoints Restore(Points images) => to.Restore(images);

    /// <summary>A potential also takes in the terms in y alone by which the two frames' costs differ.</summary>
    public double RestorePotential(double potential, int target)
    {
        var restored = from.Unit * to.Unit * potential;
        for (var k = 0; k < targets.Dimension; k++)
        {
            var y = to.Apply(targets[target, k], k);
            restored += to.Unit * y * (((to.Unit - from.Unit) * y) + (2 * (to.Origin[k] - from.Origin[k])));
        }

        return restored;
    }
}
