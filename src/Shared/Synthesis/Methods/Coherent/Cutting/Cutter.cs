using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Lattices;

namespace TexCluster.Synthesis.Methods.Coherent.Cutting;

/// <summary>
/// Cuts a block's pieces where they differ least, which leads a cut around stones and leaves and along cracks. A cut
/// that two blocks share depends only on the pieces that they share.
/// </summary>
internal sealed class Cutter
{
    private const int Lanes = 8;

    private const int MaxError = FeatureMap.Channels * FeatureMap.MaxFeature * FeatureMap.MaxFeature;

    private readonly CutPath path;
    private readonly int overhang;
    private readonly FeatureMap map;
    private readonly PieceBlock block;
    private readonly Joints? joints;

    private Cutter(FeatureMap map, CoherentLook look, PieceBlock block, Joints? joints)
    {
        (this.map, this.block, this.joints) = (map, block, joints);
        (path, overhang) = (new CutPath(look.Stray), (int)Math.Min(MaxError, look.Overhang * map.Variance));
    }

    public static PieceBlock Cut(
        FeatureMap map, CoherentLook look, BlockAxis x, BlockAxis y, Place[] sources, Joints? joints = null)
    {
        var block = new PieceBlock(x, y, sources, new short[sources.Length][], new short[y.Pieces][]);
        var cutter = new Cutter(map, look, block, joints);
        for (var row = 0; row < y.Pieces; row++)
        {
            for (var column = 0; column < x.Pieces; column++)
            {
                block.Upright[(row * x.Pieces) + column] = column == 0 ? [] : cutter.CutBefore(column, row);
            }

            block.Level[row] = row == 0 ? [] : cutter.CutAbove(row);
        }

        return block;
    }

    private static int RoundUp(int count) => (count + Lanes - 1) & -Lanes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Compare(ReadOnlySpan<uint> first, ReadOnlySpan<uint> second, Span<int> errors)
    {
        for (var at = 0; at < first.Length; at += Lanes)
        {
            Distances.Add(default, Vector256.Create(first[at..]), Vector256.Create(second[at..])).CopyTo(errors[at..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short[] CutBefore(int column, int row)
    {
        var top = block.Y.Edges[row] - block.Y.Reach(row);
        var length = block.Y.Edges[row + 1] + block.Y.Reach(row + 1) - top;
        var (steps, reach) = (((length - 1) >> map.Shift) + 1, block.X.Reach(column) >> map.Shift);
        var left = Shrink(block.SourceOf(column - 1, row, block.X.Edges[column], top));
        var right = Shrink(block.SourceOf(column, row, block.X.Edges[column], top));

        var half = reach + CutPath.Spread;
        var count = RoundUp((2 * half) + 1);
        Span<uint> first = stackalloc uint[count], second = stackalloc uint[count];
        path.Reset(steps, reach);
        for (var step = 0; step < steps; step++)
        {
            Mirrored.Copy(map.Features, left.X - half, left.Y + step, MemoryMarshal.AsBytes(first));
            Mirrored.Copy(map.Features, right.X - half, right.Y + step, MemoryMarshal.AsBytes(second));
            Compare(first, second, path.Errors(step));
        }

        var start = new Place(block.X.Edges[column] - (half << map.Shift), top);
        joints?.Weigh(path, steps, start, new Place(0, map.Step));
        return Enlarge(path.Find(-right.X, Math.Max(0, map.Width - left.X), isPinned: false, map.Variance), length);
    }

    /// <summary>Pinned at both ends, where the next blocks take it up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short[] CutAbove(int row)
    {
        var length = block.X.End - block.X.Start;
        var (steps, reach) = (((length - 1) >> map.Shift) + 1, block.Y.Reach(row) >> map.Shift);
        var (upper, lower, errors) = (new uint[RoundUp(steps)], new uint[RoundUp(steps)], new int[RoundUp(steps)]);
        var overhangs = new bool[steps];
        path.Reset(steps, reach);
        for (var line = 0; line <= 2 * (reach + CutPath.Spread); line++)
        {
            var y = block.Y.Edges[row] + ((line - reach - CutPath.Spread) << map.Shift);
            Array.Clear(overhangs);
            ReadLine(row - 1, y, upper, overhangs);
            ReadLine(row, y, lower, overhangs);
            Compare(upper, lower, errors);
            for (var step = 0; step < steps; step++)
            {
                path.Errors(step)[line] = overhangs[step] ? overhang : errors[step];
            }
        }

        var start = new Place(block.X.Start, block.Y.Edges[row] - ((reach + CutPath.Spread) << map.Shift));
        joints?.Weigh(path, steps, start, new Place(map.Step, 0));
        return Enlarge(path.Find(-reach, reach, isPinned: true, map.Variance), length);
    }

    /// <summary>Reads the features that one row of pieces has on a line, and marks those beyond the exemplar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLine(int row, int y, Span<uint> features, Span<bool> overhangs)
    {
        for (int column = 0, first = 0; column < block.X.Pieces; column++)
        {
            var end = column + 1 < block.X.Pieces
                ? Math.Clamp(
                    (block.CutBefore(column + 1, row, y) - block.X.Start) >> map.Shift, first, overhangs.Length)
                : overhangs.Length;
            var source = Shrink(block.SourceOf(column, row, block.X.Start + (first << map.Shift), y));
            Mirrored.Copy(map.Features, source.X, source.Y, MemoryMarshal.AsBytes(features[first..end]));
            if ((uint)source.Y >= (uint)map.Height)
            {
                overhangs[first..end].Fill(true);
            }

            first = end;
        }
    }

    private Place Shrink(Place place) => new(place.X >> map.Shift, place.Y >> map.Shift);

    /// <summary>From the map's pixels to the picture's, in straight lines.</summary>
    private short[] Enlarge(short[] cut, int length)
    {
        if (map.Shift == 0)
        {
            return cut;
        }

        var enlarged = new short[length];
        for (var at = 0; at < length; at++)
        {
            var (here, next) = (cut[at >> map.Shift], cut[Math.Min((at >> map.Shift) + 1, cut.Length - 1)]);
            enlarged[at] = (short)((here << map.Shift) + ((next - here) * (at & (map.Step - 1))));
        }

        return enlarged;
    }
}
