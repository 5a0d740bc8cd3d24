using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Discrete;

/// <summary>The optimal plan between two clouds for the cost |x − y|², in double precision throughout.</summary>
internal static class CloudPlan
{
    /// <summary>The simplex takes costs that differ by under 10⁻¹³ of the largest to be equal.</summary>
    private const double MaxRanges = 1e12;

    /// <summary>A standard cost above this share of the largest is known to four digits whatever the ranges.</summary>
    private const double ResolvedCost = 1e-9;

    /// <summary>A flow of less is what rounding has left of the weights.</summary>
    private const double LeastMass = 1e-15;

    /// <summary>Each cloud's weights sum to 1.</summary>
    public static TransportPlan Solve(
        PrecisePoints source, double[] sourceWeights, PrecisePoints target, double[] targetWeights,
        CancellationToken cancellation)
    {
        // Of |x − y|² only −2 x·y depends on the plan, and an outlier makes that less large.
        var (x, y) = (Standardize(source, sourceWeights), Standardize(target, targetWeights));
        var (dimension, costs, largest) = (source.Dimension, new double[source.Count * target.Count], 0.0);
        for (var i = 0; i < source.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = costs.Row(i, target.Count);
            for (var j = 0; j < row.Length; j++)
            {
                row[j] = -2 * Rows.Dot(x.Row(i, dimension), y.Row(j, dimension));
                largest = Math.Max(largest, Math.Abs(row[j]));
            }
        }

        var plan = ExactTransport.Solve(sourceWeights, targetWeights, costs, cancellation);
        var cost = CostOf(plan, source, target);
        var resolved = cost == 0
            || CostOf(plan, PrecisePoints.Of(dimension, x), PrecisePoints.Of(dimension, y)) > ResolvedCost * largest
            || new CloudSample(source, sourceWeights).Range() * new CloudSample(target, targetWeights).Range()
                < MaxRanges;
        return plan with { Cost = cost, Converged = plan.Converged && resolved };
    }

    /// <summary>For each source, the mean of the targets that it sends to. One that sends nothing stays.</summary>
    public static PrecisePoints Images(TransportPlan plan, PrecisePoints source, PrecisePoints target)
    {
        var sent = plan.Flows.ToLookup(flow => flow.Source);
        return PrecisePoints.Of(source.Count, source.Dimension, (i, k) =>
        {
            if (sent[i].MaxBy(flow => flow.Mass) is not { } most)
            {
                return source[i, k];
            }

            var chief = target[most.Target, k];
            var pull = sent[i].Sum(flow => flow.Mass < LeastMass ? 0 : flow.Mass * (target[flow.Target, k] - chief));
            return chief + (pull / sent[i].Sum(flow => flow.Mass));
        });
    }

    private static double CostOf(TransportPlan plan, PrecisePoints source, PrecisePoints target) => plan.Flows
        .Where(flow => flow.Mass >= LeastMass)
        .Sum(flow => flow.Mass * source.SquaredDistance(flow.Source, target, flow.Target));

    private static double[] Standardize(PrecisePoints points, double[] weights)
    {
        var (frame, dimension) = (StandardFrame.Of(points, weights), points.Dimension);
        return
        [
            .. Enumerable.Range(0, points.Count * dimension)
                .Select(at => weights[at / dimension] > 0 ? frame.Apply(points.ValueAt(at), at % dimension) : 0),
        ];
    }
}
