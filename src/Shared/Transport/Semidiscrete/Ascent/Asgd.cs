using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TexCluster.Transport.Semidiscrete.Ascent;

/// <summary>
/// The updates of averaged stochastic gradient ascent on one cluster's potentials (Leclaire and Rabin 2019: lines 4-6
/// of Algorithm 1, and 8-11 of Algorithm 2). It may be stopped after any sample and resumed from its state, with the
/// same bits.
/// </summary>
internal sealed class Asgd
{
    /// <summary>How many floats past its end a row of costs must let be read: the widest vector.</summary>
    public const int Slack = 16;

    /// <summary>The visits between roundings: often enough that the climb since is small beside a potential.</summary>
    private const int AnchorPeriod = 256;

    private readonly double[] shares, bases, refunds;
    private readonly float[] anchored, slopes, settled;
    private readonly double step;
    private long visits;
    private double climb, climbSum, anchor;

    /// <param name="shares">The ν_j, which sum to 1.</param>
    /// <param name="step">The constant C.</param>
    public Asgd(AscentState state, double[] shares, double step)
    {
        (this.shares, this.step, bases, refunds) = (shares, step, [.. state.Base], [.. state.Refund]);
        (visits, climb, climbSum, anchor) = (state.Visits, state.Climb, state.ClimbSum, state.Anchor);
        var never = Enumerable.Repeat(float.NegativeInfinity, Slack).ToArray();
        anchored = [.. new float[shares.Length], .. never];
        settled = [.. state.Average(shares), .. never];
        slopes = [.. shares.Select(share => (float)share), .. new float[Slack]];
        Hits = new int[shares.Length];
        Round();
    }

    public AscentState State => new([.. bases], [.. refunds], visits, climb, climbSum, anchor);

    /// <summary>How many of the samples fell in each cell of the averaged potentials that it started with.</summary>
    public int[] Hits { get; }

    /// <summary>Takes one step for each sample, in order.</summary>
    /// <param name="costs">A row for each sample: its cost to each child, up to a constant. Then the slack.</param>
    /// <param name="winners">Receives the child whose cell held each sample.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Visit(ReadOnlySpan<float> costs, Span<int> winners)
    {
        for (var i = 0; i < winners.Length; i++)
        {
            var (winner, settledWinner) = FindCells(costs.Slice(i * shares.Length, shares.Length + Slack));
            winners[i] = winner;
            Hits[settledWinner]++;

            var length = step / Math.Sqrt(visits + 1);
            bases[winner] -= length;
            refunds[winner] += length * visits;
            climb += length;
            climbSum += climb;
            Round(winner);
            if (++visits % AnchorPeriod == 0)
            {
                anchor = climb;
                Round();
            }
        }
    }

    /// <summary>The lowest index among the lanes that hold the least value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Winner(Vector<float> least, Vector<int> indices)
    {
        var low = least[0];
        for (var lane = 1; lane < Vector<float>.Count; lane++)
        {
            low = float.MinNative(low, least[lane]);
        }

        var tied = Vector.ConditionalSelect(Vector.Equals(least, new Vector<float>(low)), indices, new(int.MaxValue));
        var winner = tied[0];
        for (var lane = 1; lane < Vector<int>.Count; lane++)
        {
            winner = Math.Min(winner, tied[lane]);
        }

        return winner == int.MaxValue ? 0 : winner;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Current, int Settled) FindCells(ReadOnlySpan<float> row)
    {
        ref var costs = ref MemoryMarshal.GetReference(row);
        ref var potentials = ref anchored[0];
        ref var averages = ref settled[0];
        ref var rates = ref slopes[0];
        var rise = new Vector<float>((float)(climb - anchor));
        Vector<float> least = new(float.PositiveInfinity), settledLeast = least;
        Vector<int> indices = Vector<int>.Indices, best = default, settledBest = default;
        for (nuint j = 0, end = (nuint)shares.Length; j < end; j += (nuint)Vector<float>.Count)
        {
            var cost = Vector.LoadUnsafe(ref costs, j);
            var value = cost
                - Vector.FusedMultiplyAdd(Vector.LoadUnsafe(ref rates, j), rise, Vector.LoadUnsafe(ref potentials, j));
            best = Vector.ConditionalSelect(Vector.LessThan(value, least), indices, best);
            least = Vector.MinNative(value, least);

            value = cost - Vector.LoadUnsafe(ref averages, j);
            settledBest = Vector.ConditionalSelect(Vector.LessThan(value, settledLeast), indices, settledBest);
            settledLeast = Vector.MinNative(value, settledLeast);
            indices += new Vector<int>(Vector<int>.Count);
        }

        return (Winner(least, best), Winner(settledLeast, settledBest));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Round()
    {
        for (var j = 0; j < shares.Length; j++)
        {
            Round(j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Round(int child) => anchored[child] = (float)(bases[child] + (shares[child] * anchor));
}
