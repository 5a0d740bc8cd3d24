using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Solvers.Clouds;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Sliced;

namespace TexCluster.Synthesis.Editing.Recolouring;

/// <summary>The sliced distances are from the sample to its goal, in levels of 255.</summary>
internal sealed record ColourFit(ColourTable Table, double DistanceBefore, double DistanceAfter);

/// <summary>Projects sampled colours on the barycenter of the references', and fits a table to their moves.</summary>
internal sealed record FitColours(Blob<Points> Colours, Blob<WeightedClouds> References, Rng Rng) : ITask<ColourFit>
{
    /// <summary>With five bases a step, similar colours take similar paths.</summary>
    private const int Steps = 24, StepDirections = 15;

    private const int MeasuredDirections = 30;

    public ShardKey Shard => new("colours", 0);

    public ColourFit Run(CancellationToken cancellation)
    {
        var (colours, (references, shares)) = (Colours.Value, References.Value);
        var moved = SlicedBarycenter.Descend(
            references, shares, colours, new DescentSteps(0, Steps, StepDirections, Rng), cancellation);
        var table = TableFit.Of(colours, moved);
        if (references.All(IsGrey))
        {
            TableFit.Desaturate(table);
        }

        var goal = references is [var only] ? only : moved;
        return new ColourFit(table, Distance(colours, goal), Distance(TableFit.Apply(table, colours), goal));
    }

    private static bool IsGrey(Points colours) =>
        Enumerable.Range(0, colours.Count).All(i => !colours[i].ContainsAnyExcept(colours[i][0]));

    private double Distance(Points colours, Points goal) =>
        byte.MaxValue * SlicedDistance.Between(colours, goal, MeasuredDirections, Rng.For("distance"));
}
