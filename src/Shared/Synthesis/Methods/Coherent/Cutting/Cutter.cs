using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Lattices;

namespace TexCluster.Synthesis.Methods.Coherent.Cutting;

/// <summary>
/// Cuts a deck's pieces where they differ least, which leads a cut around stones and leaves and along cracks. A cut
/// that two decks share depends only on the pieces that they share.
/// </summary>
internal sealed class Cutter
{
    private const int Lanes = 8;

    /// <summary>The error of showing a line from beyond the exemplar, over the variance.</summary>
    private const int Overhang = 4;

    private const int MaxError = FeatureMap.Channels * FeatureMap.MaxFeature * FeatureMap.MaxFeature;

    private readonly CutPath path = new();
    private readonly FeatureMap map;
    private readonly Deck deck;
    private readonly Joints? joints;

    private Cutter(FeatureMap map, Deck deck, Joints? joints) =>
        (this.map, this.deck, this.joints) = (map, deck, joints);

    public static Deck Cut(FeatureMap map, DeckAxis x, DeckAxis y, Place[] sources, Joints? joints = null)
    {
        var deck = new Deck(x, y, sources, new short[sources.Length][], new short[y.Pieces][]);
        var cutter = new Cutter(map, deck, joints);
        for (var row = 0; row < y.Pieces; row++)
        {
            for (var column = 0; column < x.Pieces; column++)
            {
                deck.Upright[(row * x.Pieces) + column] = column == 0 ? [] : cutter.CutBefore(column, row);
            }

            deck.Level[row] = row == 0 ? [] : cutter.CutAbove(row);
        }

        return deck;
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
        var top = deck.Y.Edges[row] - deck.Y.Reach(row);
        var length = deck.Y.Edges[row + 1] + deck.Y.Reach(row + 1) - top;
        var (steps, reach) = (((length - 1) >> map.Shift) + 1, deck.X.Reach(column) >> map.Shift);
        var left = Shrink(deck.SourceOf(column - 1, row, deck.X.Edges[column], top));
        var right = Shrink(deck.SourceOf(column, row, deck.X.Edges[column], top));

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

        var start = new Place(deck.X.Edges[column] - (half << map.Shift), top);
        joints?.Weigh(path, steps, start, new Place(0, map.Step));
        return Enlarge(path.Find(-right.X, Math.Max(0, map.Width - left.X), isPinned: false, map.Variance), length);
    }

    /// <summary>Pinned at both ends, where the next decks take it up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short[] CutAbove(int row)
    {
        var length = deck.X.End - deck.X.Start;
        var (steps, reach) = (((length - 1) >> map.Shift) + 1, deck.Y.Reach(row) >> map.Shift);
        var (upper, lower, errors) = (new uint[RoundUp(steps)], new uint[RoundUp(steps)], new int[RoundUp(steps)]);
        var (overhangs, overhang) = (new bool[steps], (int)Math.Min(MaxError, Overhang * map.Variance));
        path.Reset(steps, reach);
        for (var line = 0; line <= 2 * (reach + CutPath.Spread); line++)
        {
            var y = deck.Y.Edges[row] + ((line - reach - CutPath.Spread) << map.Shift);
            Array.Clear(overhangs);
            ReadLine(row - 1, y, upper, overhangs);
            ReadLine(row, y, lower, overhangs);
            Compare(upper, lower, errors);
            for (var step = 0; step < steps; step++)
            {
                path.Errors(step)[line] = overhangs[step] ? overhang : errors[step];
            }
        }

        var start = new Place(deck.X.Start, deck.Y.Edges[row] - ((reach + CutPath.Spread) << map.Shift));
        joints?.Weigh(path, steps, start, new Place(map.Step, 0));
        return Enlarge(path.Find(-reach, reach, isPinned: true, map.Variance), length);
    }

    /// <summary>Reads the features that one row of pieces has on a line, and marks those beyond the exemplar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLine(int row, int y, Span<uint> features, Span<bool> overhangs)
    {
        for (int column = 0, first = 0; column < deck.X.Pieces; column++)
        {
            var end = column + 1 < deck.X.Pieces
                ? Math.Clamp((deck.CutBefore(column + 1, row, y) - deck.X.Start) >> map.Shift, first, overhangs.Length)
                : overhangs.Length;
            var source = Shrink(deck.SourceOf(column, row, deck.X.Start + (first << map.Shift), y));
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
