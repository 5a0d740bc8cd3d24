using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Discrete;

/// <summary>
/// The cheapest coupling of several small weighted sets, by the revised simplex method. A tuple takes one member of
/// each set, and is numbered with the first set's member as its lowest digit. Solving again with other costs starts
/// from the last plan.
/// </summary>
internal sealed class MultiMarginal
{
    /// <summary>Pivots, masses and relative costs under this are rounding error.</summary>
    private const double Tolerance = 1e-11;

    private const int MaxPivots = 100_000;

    private readonly int[] sizes;

    /// <summary>There is one constraint for the total mass, and one for each member of a set but its first.</summary>
    private readonly int constraints;
    private readonly int[] basis;
    private readonly double[] masses;
    private readonly double[] inverse;

    /// <param name="marginals">Each sums to 1.</param>
    public MultiMarginal(double[][] marginals)
    {
        sizes = Array.ConvertAll(marginals, marginal => marginal.Length);
        masses = [1, .. marginals.SelectMany(marginal => marginal.Skip(1))];
        (constraints, TupleCount) = (masses.Length, sizes.Aggregate((a, b) => checked(a * b)));
        (basis, inverse) = (new int[constraints], Matrices.Identity(constraints));
        StartInCorner(marginals);
    }

    public int TupleCount { get; }

    /// <summary>The tuples that have mass, in rising order.</summary>
    public (int Tuple, double Mass)[] Plan => [.. basis.Zip(masses).Where(entry => entry.Second > Tolerance).Order()];

    public int[] MembersOf(int tuple)
    {
        var members = new int[sizes.Length];
        for (var set = 0; set < sizes.Length; set++)
        {
            (tuple, members[set]) = Math.DivRem(tuple, sizes[set]);
        }

        return members;
    }

    /// <returns>Whether the plan is now optimal.</returns>
    public bool Solve(double[] costs)
    {
        var (threshold, stalled) = (-Tolerance * costs.Max(Math.Abs), false);
        for (var pivots = 0; pivots < MaxPivots; pivots++)
        {
            // After a pivot that moved nothing, Bland's rule takes the first tuple that helps, so that none recurs.
            var reduced = ReducedCosts(costs);
            var least = reduced.Min();
            if (least >= threshold)
            {
                return true;
            }

            var entering = Array.FindIndex(reduced, cost => stalled ? cost < threshold : cost == least);
            var column = ColumnOf(entering);
            var leaving = Enumerable.Range(0, constraints)
                .Where(row => column[row] > Tolerance)
                .MinBy(row => (masses[row] > Tolerance ? masses[row] / column[row] : 0, basis[row]));
            stalled = masses[leaving] <= Tolerance;
            Pivot(entering, column, leaving);
        }

        return false;
    }

    /// <summary>The north-west corner rule: the set whose member runs out first moves on to its next.</summary>
    private void StartInCorner(double[][] marginals)
    {
        var (members, reached) = (new int[sizes.Length], Array.ConvertAll(marginals, marginal => marginal[0]));
        Pivot(0, ColumnOf(0), 0);
        for (var (step, tuple) = (1, 0); step < constraints; step++)
        {
            var set = Enumerable.Range(0, sizes.Length).Where(s => members[s] < sizes[s] - 1).MinBy(s => reached[s]);
            reached[set] += marginals[set][++members[set]];
            tuple += sizes[..set].Aggregate(1, (a, b) => a * b);
            Pivot(tuple, ColumnOf(tuple), ConstraintOf(set, members[set]));
        }
    }

    private int ConstraintOf(int set, int member) => sizes[..set].Sum() - set + member;

    private double[] ColumnOf(int tuple)
    {
        var column = new double[constraints];
        column[0] = 1;
        foreach (var (set, member) in MembersOf(tuple).Index().Where(entry => entry.Item > 0))
        {
            column[ConstraintOf(set, member)] = 1;
        }

        return Matrices.Product(inverse, column, 1);
    }

    private double[] ReducedCosts(double[] costs)
    {
        var duals = Matrices.Product(Array.ConvertAll(basis, tuple => costs[tuple]), inverse, constraints);
        var reduced = new double[TupleCount];
        reduced[0] = -duals[0];
        for (var (set, run) = (0, 1); set < sizes.Length; run *= sizes[set++])
        {
            for (var member = 1; member < sizes[set]; member++)
            {
                var dual = duals[ConstraintOf(set, member)];
                for (var lower = 0; lower < run; lower++)
                {
                    reduced[(member * run) + lower] = reduced[lower] - dual;
                }
            }
        }

        Rows.AddScaled(reduced, costs, 1.0);
        return reduced;
    }

    private void Pivot(int tuple, double[] column, int leaving)
    {
        var pivotRow = inverse.Row(leaving, constraints);
        foreach (ref var entry in pivotRow)
        {
            entry /= column[leaving];
        }

        (basis[leaving], masses[leaving]) = (tuple, masses[leaving] / column[leaving]);
        for (var row = 0; row < constraints; row++)
        {
            if (row != leaving)
            {
                Rows.AddScaled(inverse.Row(row, constraints), pivotRow, -column[row]);
                masses[row] -= column[row] * masses[leaving];
            }
        }
    }
}
