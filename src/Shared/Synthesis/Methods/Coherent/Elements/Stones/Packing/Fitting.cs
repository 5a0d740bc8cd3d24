using System.Numerics;
using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>The cells around one hole, as rows of bits against which shapes are tried.</summary>
internal sealed class Fitting(Cover cover, int extent)
{
    private const int Half = Cover.RowBits / 2;

    private readonly int reach = extent + 4;
    private readonly Surroundings[] rows = new Surroundings[2 * (extent + 4)];
    private GridCell hole;

    /// <summary>Whether a stone lies just above the hole, and whether one lies just left of it.</summary>
    public (bool Above, bool Left) Beside =>
        ((rows[reach - 2].Covered >> (Half - 1) & 7) != 0,
        ((rows[reach - 1].Covered | rows[reach].Covered | rows[reach + 1].Covered) >> (Half - 2) & 1) != 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Look(GridCell around)
    {
        hole = around;
        for (var y = 0; y < rows.Length; y++)
        {
            var (left, row) = (hole.X - Half, hole.Y - reach + y);
            rows[y] = new Surroundings(cover.Over(0, left, row), cover.Over(Cover.CoreWeight - 1, left, row), 0);
        }

        for (var y = 2; y < rows.Length - 2; y++)
        {
            var near = rows[y - 1].Covered | rows[y].Covered | rows[y + 1].Covered;
            var far = near | rows[y - 2].Covered | rows[y + 2].Covered;
            far |= (far << 1) | (far >> 1) | (near << 2) | (near >> 2);
            rows[y] = rows[y] with { Near = far & ~rows[y].Covered };
        }
    }

    /// <summary>
    /// The overlap of a shape that has that corner, plus the slivers that it leaves bare. It stops past a limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Misfit(Shape shape, int left, int top, int limit)
    {
        var (shift, first, own) = (left - hole.X + Half, top - hole.Y + reach, shape.Rows);
        if (shift < 0 || shift + shape.Home.Width > Cover.RowBits || first < 0 || first + own.Length > rows.Length)
        {
            return int.MaxValue / 2;
        }

        var sum = 0;
        var around = rows.AsSpan(first, own.Length);
        for (var y = 0; y < own.Length && sum <= limit; y++)
        {
            ref readonly var row = ref own[y];
            ref readonly var other = ref around[y];
            var covered = other.Covered >> shift;
            var deep =
                BitOperations.PopCount(row.Core & covered) + BitOperations.PopCount(row.Body & (other.Deep >> shift));
            sum += BitOperations.PopCount(row.Body & covered) + ((Cover.CoreWeight - 1) * deep)
                + BitOperations.PopCount(row.Ring & (other.Near >> shift));
        }

        return sum;
    }

    /// <param name="Deep">Covered by the inside of a stone.</param>
    /// <param name="Near">Bare, and too near a stone for another to fit between.</param>
    private readonly record struct Surroundings(ulong Covered, ulong Deep, ulong Near);
}
