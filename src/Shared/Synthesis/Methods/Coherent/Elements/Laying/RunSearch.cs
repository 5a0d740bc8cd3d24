using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>
/// Fills one run of a row by local search. The cost is the stretch that closes the run, head joints too near those of
/// the next rows, and elements near copies of themselves.
/// </summary>
/// <param name="stretch">The one that costs nothing.</param>
/// <param name="reach">The distance at which a copy stops counting.</param>
internal sealed class RunSearch(Element[] pool, double from, double to, double stretch, Bond bond, double reach)
{
    private const int Starts = 4, Moves = 250;

    /// <summary>This much stretch costs 1, and these are the costs of a joint in line and of a copy in touch.</summary>
    private const double UnitStretch = 0.035, InLine = 12, Copy = 6;

    /// <summary>An element that the guide refuses is worse than one in line with and beside its own copy.</summary>
    private const double Unwanted = 60;

    /// <summary>Where each element of the pool lies in the rows nearby.</summary>
    private readonly List<(double Middle, double Apart)>?[] copies = new List<(double, double)>?[pool.Length];

    private readonly List<double> joints = [];

    /// <summary>A guide's cost for an element with its middle at a place along the row.</summary>
    public Func<Element, double, float>? Guide { get; init; }

    /// <summary>Takes note of a row that is laid already.</summary>
    /// <param name="apart">Its distance across.</param>
    public void Beside(List<Cell> cells, double apart, bool touches)
    {
        foreach (var cell in cells)
        {
            for (var index = 0; index < pool.Length; index++)
            {
                if (ReferenceEquals(pool[index], cell.Element))
                {
                    (copies[index] ??= []).Add((cell.Middle, apart));
                }
            }

            if (touches)
            {
                joints.Add(cell.Left);
            }
        }
    }

    public Cell[] Lay(Rng rng, double fade)
    {
        var (best, least) = (new List<int>(), double.PositiveInfinity);
        for (var start = 0; start < Starts; start++)
        {
            var (order, cost) = Descend(rng.For(start));
            (best, least) = cost < least ? (order, cost) : (best, least);
        }

        var (scale, left) = ((to - from) / best.Sum(index => pool[index].Length), from);
        var cells = best.ConvertAll(index => new Cell(left, left += scale * pool[index].Length, pool[index], fade));
        cells[^1] = cells[^1] with { Right = to };
        return [.. cells];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (List<int> Order, double Cost) Descend(Rng rng)
    {
        var (order, tried, drawn) = (new List<int>(), new List<int>(), 0L);
        for (var left = from; order.Count == 0 || left < to - (bond.Length / 2);)
        {
            order.Add(Pick(rng, drawn++, left + (bond.Length / 2)));
            left += stretch * pool[order[^1]].Length;
        }

        var least = Cost(CollectionsMarshal.AsSpan(order));
        for (var move = 0; move < Moves; move++)
        {
            tried.Clear();
            tried.AddRange(order);
            var (at, other) = (rng.Below(drawn++, order.Count), rng.Below(drawn++, order.Count));
            var element = Pick(rng, drawn++, from + ((to - from) * (at + 0.5) / order.Count));
            var kind = rng.Below(drawn++, 6);
            if (kind < 2)
            {
                (tried[at], tried[other]) = (tried[other], tried[at]);
            }
            else
            {
                tried[at] = element;
                if (kind == 2)
                {
                    tried.Insert(other, rng.Below(drawn++, pool.Length));
                }
                else if (kind == 3 && tried.Count > 1)
                {
                    tried.RemoveAt(other);
                }
            }

            if (Cost(CollectionsMarshal.AsSpan(tried)) is var cost && cost < least)
            {
                (order, tried, least) = (tried, order, cost);
            }
        }

        return (order, least);
    }

    /// <summary>A random element. Under a guide it is one that suits the place, since those may be few.</summary>
    private int Pick(Rng rng, long draw, double along)
    {
        var best = rng.Below(draw, pool.Length);
        var least = Guide?.Invoke(pool[best], along) ?? 0;
        for (var attempt = 0; least > 0 && attempt < pool.Length; attempt++)
        {
            var other = rng.For(draw).Below(attempt, pool.Length);
            var cost = Guide!(pool[other], along);
            (best, least) = cost < least ? (other, cost) : (best, least);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cost(ReadOnlySpan<int> order)
    {
        var length = 0.0;
        foreach (var index in order)
        {
            length += pool[index].Length;
        }

        var (scale, left, sum) = ((to - from) / length, from, 0.0);
        for (var at = 0; at < order.Length; at++)
        {
            var own = scale * pool[order[at]].Length;
            foreach (var joint in CollectionsMarshal.AsSpan(joints))
            {
                sum += InLine * Nearness(Math.Abs(joint - left), bond.Clearance);
            }

            foreach (var (middle, apart) in CollectionsMarshal.AsSpan(copies[order[at]]))
            {
                sum += Copy * Nearness(Math.Abs(left + (own / 2) - middle) + apart, reach);
            }

            // A run that is the whole row meets itself, so the way round counts too.
            var gap = 0.0;
            for (var before = at - 1; before >= 0; gap += pool[order[before--]].Length)
            {
                if (order[before] == order[at])
                {
                    sum += Copy * (0.2 + Nearness(Math.Min(gap, length - gap - (2 * own / scale)), reach));
                }
            }

            sum += Guide is null ? 0 : Unwanted * Guide(pool[order[at]], left + (own / 2));
            left += own;
        }

        var strain = ((scale / stretch) - 1) / UnitStretch;
        return (sum / order.Length) + (strain * strain);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Nearness(double distance, double limit) =>
        distance < limit ? (1 - (distance / limit)) * (1 - (distance / limit)) : 0;
}
