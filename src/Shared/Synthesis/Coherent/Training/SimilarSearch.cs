using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Coherent.Kernels;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Coherent.Training;

/// <summary>
/// Finds <see cref="SimilarPatches"/> in time linear in the pixels, as PatchMatch does (Barnes et al. 2009): a step
/// that suits one patch tends to suit its neighbours, so lucky guesses spread.
/// </summary>
internal sealed class SimilarSearch
{
    private const int Sweeps = 4;
    private const int GuessesPerSweep = 12;

    /// <summary>Two patches are far apart when more than this fraction of the exemplar lies between them.</summary>
    private const int SeparationDivisor = 8;

    private readonly PatchTable table;
    private readonly int columns, rows, separation;
    private readonly int[] steps, costs;

    private SimilarSearch(PatchTable table)
    {
        this.table = table;
        (columns, rows) = SimilarPatches.GroupsOf(table.Map.Size);
        separation = Math.Max(2, Math.Min(table.Map.Size.Width, table.Map.Size.Height) / SeparationDivisor);
        steps = new int[columns * rows * SimilarPatches.Count];
        costs = new int[steps.Length];
        Array.Fill(costs, int.MaxValue);
    }

    public static SimilarPatches Find(PatchTable table, Rng rng, CancellationToken cancellation)
    {
        var search = new SimilarSearch(table);
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            var forward = sweep % 2 == 0;
            for (var line = 0; line < search.rows; line++)
            {
                cancellation.ThrowIfCancellationRequested();
                search.ImproveRow(forward ? line : search.rows - 1 - line, forward ? 1 : -1, rng.For(sweep).For(line));
            }
        }

        return new SimilarPatches(search.columns, search.steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ImproveRow(int row, int direction, Rng rng)
    {
        const int Count = SimilarPatches.Count;
        Span<int> trials = stackalloc int[(3 * Count) + GuessesPerSweep];
        for (var i = 0; i < columns; i++)
        {
            var column = direction > 0 ? i : columns - 1 - i;
            var from = table.Clamp(2 * column, 2 * row);
            var group = (row * columns) + column;
            var beside = (row * columns) + Math.Clamp(column - direction, 0, columns - 1);
            var over = (Math.Clamp(row - direction, 0, rows - 1) * columns) + column;
            var draws = rng.For(column);
            for (var k = 0; k < Count; k++)
            {
                trials[k] = steps[(beside * Count) + k];
                trials[Count + k] = steps[(over * Count) + k];
                var nudge = Position.Step(draws.Below(~k, 3) - 1, draws.Below(~(k + Count), 3) - 1);
                trials[(2 * Count) + k] = steps[(group * Count) + k] + nudge;
            }

            for (var k = 0; k < GuessesPerSweep; k++)
            {
                trials[(3 * Count) + k] = table.Draw(draws.Bits(k)) - from;
            }

            Try(group, from, trials);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Try(int group, int from, ReadOnlySpan<int> trials)
    {
        var pitch = table.Map.Pitch;
        var query = new QueryPatch(ref Unsafe.Add(ref table.Origin, table.IndexOf(from)), pitch);
        var kept = steps.AsSpan(group * SimilarPatches.Count, SimilarPatches.Count);
        var keptCosts = costs.AsSpan(group * SimilarPatches.Count, SimilarPatches.Count);
        foreach (var step in trials)
        {
            var index = table.IndexOf(from + step);
            var key = table.Keys[index];
            if (key == PatchTable.Unusable)
            {
                continue;
            }

            var cost = PatchTable.NormOf(key) - (2 * query.Dot(ref Unsafe.Add(ref table.Origin, index), pitch));
            if (cost < keptCosts[^1] && !AreClose(step, 0))
            {
                Keep(kept, keptCosts, step, cost);
            }
        }
    }

    /// <summary>
    /// Inserts a step in order of cost. It displaces a kept one that is close to it, or else the worst.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(Span<int> kept, Span<int> keptCosts, int step, int cost)
    {
        var slot = 0;
        while (slot < kept.Length - 1 && !AreClose(kept[slot], step))
        {
            slot++;
        }

        if (cost >= keptCosts[slot])
        {
            return;
        }

        for (; slot > 0 && keptCosts[slot - 1] > cost; slot--)
        {
            (kept[slot], keptCosts[slot]) = (kept[slot - 1], keptCosts[slot - 1]);
        }

        (kept[slot], keptCosts[slot]) = (step, cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreClose(int step, int other)
    {
        int across = (short)(step - other);
        var down = (step - other - across) / Position.Down;
        return Math.Abs(across) < separation && Math.Abs(down) < separation;
    }
}
