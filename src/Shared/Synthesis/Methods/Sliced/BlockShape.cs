using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Pyramids;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>
/// Which coefficients make up one point of a joint distribution: those of some frames, in all channels, that lie under
/// one square of the coarsest of them. That is the neighbourhood N(n) of Rabin et al. (2011), extended across frames.
/// </summary>
/// <param name="Frames">From fine to coarse.</param>
/// <param name="Side">In coefficients of the coarsest frame.</param>
internal sealed record BlockShape(int[] Frames, int Side)
{
    private const int FewestBlocks = 1024;

    public int Dimension(int channels) => channels * Frames.Sum(frame => SideIn(frame) * SideIn(frame));

    /// <summary>
    /// Blocks on a grid with a random offset, so that no edges build up. In a small frame they overlap, since matching
    /// a few points by rank is mostly noise.
    /// </summary>
    public (int X, int Y)[] Tiling(SteerablePyramid pyramid, Rng rng)
    {
        var ((width, height), stride) = (pyramid[Frames[^1]].Size, StrideIn(pyramid));
        var (across, down) = (Math.Max(1, width / stride), Math.Max(1, height / stride));
        var (left, top) = (rng.Below(0, width), rng.Below(1, height));
        var corners = new (int X, int Y)[across * down];
        for (var i = 0; i < corners.Length; i++)
        {
            corners[i] = ((left + (i % across * stride)) % width, (top + (i / across * stride)) % height);
        }

        return corners;
    }

    /// <summary>
    /// Blocks from all over an exemplar. They keep off its wrap, which is no part of it, if there is room.
    /// </summary>
    public (int X, int Y)[] Sample(SteerablePyramid pyramid, int count, Rng rng)
    {
        int Places(int length) => length >= 3 * Side ? length - Side + 1 : length;

        var (across, down) = (Places(pyramid[Frames[^1]].Size.Width), Places(pyramid[Frames[^1]].Size.Height));
        return Array.ConvertAll(Sampling.Spread(rng, count, across * down), at => (at % across, at / across));
    }

    /// <param name="frames">The planes of each of <see cref="Frames"/>.</param>
    public Points Gather(SteerablePyramid pyramid, Points[] frames, (int X, int Y)[] corners)
    {
        var blocks = Points.Allocate(corners.Length, Dimension(frames[0].Count));
        Exchange(pyramid, frames, corners, blocks, toBlocks: true);
        return blocks;
    }

    /// <summary>Adds to each coefficient the mean of what the blocks of a tiling hold for it.</summary>
    public void Scatter(SteerablePyramid pyramid, Points blocks, (int X, int Y)[] corners, Points[] frames) =>
        Exchange(pyramid, frames, corners, blocks, toBlocks: false);

    private int StrideIn(SteerablePyramid pyramid)
    {
        var stride = Side;
        while (stride > 1 && pyramid[Frames[^1]].Size.Area < FewestBlocks * stride * stride)
        {
            stride /= 2;
        }

        return stride;
    }

    private int SideIn(int frame) => Side << (SteerablePyramid.ScaleOf(Frames[^1]) - SteerablePyramid.ScaleOf(frame));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(
        SteerablePyramid pyramid, Points[] frames, (int X, int Y)[] corners, Points blocks, bool toBlocks)
    {
        var (coarsest, stride) = (pyramid[Frames[^1]].Size, StrideIn(pyramid));
        for (int part = 0, start = 0; part < Frames.Length; part++)
        {
            var (filter, side, planes) = (pyramid[Frames[part]], SideIn(Frames[part]), frames[part]);
            var factor = toBlocks ? 1 / filter.Unit : filter.Unit * stride * stride / (Side * Side);
            var places = new int[side * side];
            for (var block = 0; block < corners.Length; block++)
            {
                Locate(corners[block], coarsest, filter.Size, side, places);
                for (var channel = 0; channel < planes.Count; channel++)
                {
                    var plane = planes[channel];
                    var point = blocks[block].Slice(start + (channel * places.Length), places.Length);
                    for (var k = 0; toBlocks && k < point.Length; k++)
                    {
                        point[k] = factor * plane[places[k]];
                    }

                    for (var k = 0; !toBlocks && k < point.Length; k++)
                    {
                        plane[places[k]] += factor * point[k];
                    }
                }
            }

            start += planes.Count * places.Length;
        }
    }

    /// <summary>Where sides do not halve evenly, a finer frame's block starts at the nearest coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Locate((int X, int Y) corner, Size coarsest, Size frame, int side, int[] places)
    {
        static int Scale(int at, int from, int to) =>
            from == to ? at : (int)((((long)at * to) + (from / 2)) / from % to);

        var (left, y) = (Scale(corner.X, coarsest.Width, frame.Width), Scale(corner.Y, coarsest.Height, frame.Height));
        for (var k = 0; k < places.Length; y = y + 1 == frame.Height ? 0 : y + 1)
        {
            for (int x = left, end = k + side; k < end; x = x + 1 == frame.Width ? 0 : x + 1)
            {
                places[k++] = (y * frame.Width) + x;
            }
        }
    }
}
