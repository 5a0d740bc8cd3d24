using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Synthesis.Coherent.Kernels;
using TexCluster.Transport.Semidiscrete;

namespace TexCluster.Synthesis.Coherent.Rendering;

/// <summary>
/// Moves each point to the candidate with the least ‖patch − candidate‖² − v[bin]: the biased nearest neighbour of
/// semi-discrete transport, over a few coherent candidates. It reads only the previous pass.
/// </summary>
internal sealed class MatchPass(Level level, Pass pass, PointGrid grid)
{
    private const int Neighbours = 9;

    /// <summary>Computes a region from a field that covers <see cref="PointGrid.Grow"/> of it.</summary>
    /// <param name="costs">If given, receives each point's distance to each bin that it tried.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PositionField Run(PositionField previous, Region region, SparseCosts? costs = null)
    {
        var around = PositionField.Gather([previous], grid, grid.Grow(region));
        using var image = new FeatureVote(around, grid, level.Patches, level.Profile);
        var origins = Origins(around, image);
        var next = PositionField.Allocate(region);

        var candidates = new int[Neighbours * (1 + SimilarPatches.Count)];
        var width = around.Region.Columns.Count;
        var left = region.Columns.First - around.Region.Columns.First;
        var top = region.Rows.First - around.Region.Rows.First;
        for (var j = 0; j < region.Rows.Count; j++)
        {
            var chosen = next.Row(j);
            var row = top + j;
            for (var i = 0; i < chosen.Length; i++)
            {
                var column = left + i;
                var here = Position.Step(image.Columns[column], image.Rows[row]);
                var count = Continuations(ref origins[(row * width) + column], width, here, candidates);
                var settled = count == 1 && pass.SkipsSettled;
                if (pass.Jumps && !settled)
                {
                    count = AddJumps(candidates, count);
                }

                ref var patch = ref image.PatchAt(column, row);
                chosen[i] = settled ? candidates[0] : Choose(ref patch, image.Pitch, candidates.AsSpan(0, count));
                if (costs is not null)
                {
                    Record(ref patch, image.Pitch, candidates.AsSpan(0, count), costs);
                }
            }
        }

        return next;
    }

    /// <summary>
    /// Each position less its point's place in the image. Points that continue each other have the same.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Origins(PositionField field, FeatureVote image)
    {
        var origins = GC.AllocateUninitializedArray<int>(field.Positions.Length);
        var columns = image.Columns;
        for (var row = 0; row < image.Rows.Length; row++)
        {
            var positions = field.Row(row);
            var target = origins.AsSpan(row * columns.Length, columns.Length);
            var down = Position.Step(0, image.Rows[row]);
            for (var column = 0; column < columns.Length; column++)
            {
                target[column] = positions[column] - down - columns[column];
            }
        }

        return origins;
    }

    /// <summary>Lists the distinct positions that continue the 3×3 neighbours, the point's own first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Continuations(ref int own, int width, int here, int[] candidates)
    {
        ref var above = ref Unsafe.Subtract(ref own, width);
        ref var below = ref Unsafe.Add(ref own, width);
        var ring = Vector256.Create(
            Unsafe.Subtract(ref own, 1),
            Unsafe.Add(ref own, 1),
            above,
            below,
            Unsafe.Subtract(ref above, 1),
            Unsafe.Add(ref above, 1),
            Unsafe.Subtract(ref below, 1),
            Unsafe.Add(ref below, 1));

        var count = 0;
        var origin = own;
        var unlisted = 0xFFu;
        while (true)
        {
            candidates[count++] = origin + here;
            unlisted &= ~Vector256.Equals(ring, Vector256.Create(origin)).ExtractMostSignificantBits();
            if (unlisted == 0)
            {
                return count;
            }

            origin = ring.GetElement((int)uint.TrailingZeroCount(unlisted));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddJumps(int[] candidates, int continuations)
    {
        var table = level.Patches;
        var count = continuations;
        for (var i = 0; i < continuations; i++)
        {
            // A continuation that has run off the exemplar jumps from the nearest place that has not.
            var from = table.Clamp(Position.X(candidates[i]), Position.Y(candidates[i]));
            (Vector128.Create(level.Similar!.From(from)) + Vector128.Create(from)).CopyTo(candidates, count);
            count += SimilarPatches.Count;
        }

        return count;
    }

    /// <summary>The best candidate; of equals, the first. A point's own position comes first and is usable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Choose(ref uint patch, int patchPitch, Span<int> candidates)
    {
        var query = new QueryPatch(ref patch, patchPitch);
        var best = Cheapest(in query, candidates);
        if (!pass.Shifts)
        {
            return best;
        }

        return Cheapest(in query, [best, best - 1, best + 1, best - Position.Down, best + Position.Down]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cheapest(in QueryPatch query, ReadOnlySpan<int> candidates)
    {
        var pitch = level.Patches.Map.Pitch;
        var lead = level.Patches.Lead;
        ref var origin = ref level.Patches.Origin;
        ref var keys = ref MemoryMarshal.GetArrayDataReference(level.Patches.Keys);
        ref var potentials = ref MemoryMarshal.GetArrayDataReference(pass.Potentials);

        // The cost sits above the index, so that one branch-free minimum finds both.
        var best = (long)int.MaxValue << 8;
        for (var i = 0; i < candidates.Length; i++)
        {
            nint index = Position.Index(candidates[i], pitch) - lead;
            var key = Unsafe.Add(ref keys, index);
            if (key != PatchTable.Unusable)
            {
                var bias = PatchTable.NormOf(key) - Unsafe.Add(ref potentials, PatchTable.BinOf(key));
                var cost = bias - (2 * query.Dot(ref Unsafe.Add(ref origin, index), pitch));
                var margin = (((long)cost << 8) | (uint)i) - best;
                best += margin & (margin >> 63);
            }
        }

        return candidates[(byte)best];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(ref uint patch, int patchPitch, ReadOnlySpan<int> candidates, SparseCosts costs)
    {
        var table = level.Patches;
        var query = new QueryPatch(ref patch, patchPitch);
        var norm = query.Dot(ref patch, patchPitch);
        foreach (var candidate in candidates)
        {
            var index = table.IndexOf(candidate);
            var key = table.Keys[index];
            if (key != PatchTable.Unusable)
            {
                var dot = query.Dot(ref Unsafe.Add(ref table.Origin, index), table.Map.Pitch);
                costs.Add(PatchTable.BinOf(key), norm - (2 * dot) + PatchTable.NormOf(key));
            }
        }

        costs.EndSample();
    }
}
