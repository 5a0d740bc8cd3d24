using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones;

/// <summary>Draws each pixel from the stone that claims it, and fades between two within their mortar.</summary>
internal sealed class StonePainter(StoneSet set, Image exemplar, Size period, Blob<PlacedStone[]>[] laid)
    : IElementPainter
{
    private const int TileSide = StoneClaims.TileSide;

    /// <summary>Two stones are mixed over this share of their mortar, within so many pixels to either side.</summary>
    private const float FadeShare = 0.7f, MinFade = 0.75f, MaxFade = 4;

    /// <summary>An overlap is taken up over this many times its depth, beyond so many pixels of joint.</summary>
    private const float Squeeze = 3, ThinJoint = 1.5f;

    private readonly SourcePatch patch = new(set, exemplar);
    private readonly Share[] shares = new Share[2 * TileSide * TileSide];
    private readonly float[] weights = new float[TileSide * TileSide];

    public Image Paint(Window window, CancellationToken cancellation)
    {
        var (image, claims) = (new Image(window.Size, exemplar.Format), new StoneClaims(set, period, laid, window));
        var sums = new Vector128<float>[TileSide * TileSide * PixelVectors.CountFor(exemplar.Format)];
        foreach (var tile in Tiles(window))
        {
            cancellation.ThrowIfCancellationRequested();
            claims.Find(tile);
            Array.Clear(sums);
            Draw(claims, tile.Width * tile.Height, sums);
            PixelVectors.Write(sums, tile with { X = tile.X - window.X, Y = tile.Y - window.Y }, false, image);
        }

        return image;
    }

    public Owner[] Owners(Window window)
    {
        var (owners, claims) = (new Owner[window.Size.Area], new StoneClaims(set, period, laid, window));
        foreach (var tile in Tiles(window))
        {
            claims.Find(tile);
            var all = claims.Present.ConvertAll(stone => new Owner(
                stone.Placed.Stone, Raster.Index(stone.X, period.Width, true),
                    Raster.Index(stone.Y, period.Height, true)));
            for (var at = 0; at < tile.Width * tile.Height; at++)
            {
                var (x, y) = (tile.X - window.X + (at % tile.Width), tile.Y - window.Y + (at / tile.Width));
                owners[(y * window.Width) + x] = claims.First[at].Stone is >= 0 and var stone ? all[stone] : default;
            }
        }

        return owners;
    }

    private static IEnumerable<Window> Tiles(Window window)
    {
        for (var y = window.Y; y < window.Bottom; y += TileSide)
        {
            for (var x = window.X; x < window.Right; x += TileSide)
            {
                yield return new Window(x, y, TileSide, TileSide).Within(window);
            }
        }
    }

    /// <summary>Sorts a tile's pixels by stone, so that each stone's part of the exemplar is converted once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(StoneClaims claims, int pixels, Vector128<float>[] sums)
    {
        var (counts, firsts, seconds) = (new int[claims.Present.Count + 2], claims.First, claims.Second);
        for (var at = 0; at < pixels; at++)
        {
            var (own, other) = (firsts[at].Point, seconds[at].Point);
            var fade = PortableLanes.Min(own.Slack, other.Slack) * FadeShare;
            fade = PortableLanes.Min(PortableLanes.Max(fade, MinFade), MaxFade);
            weights[at] = seconds[at].Stone < 0
                ? 1 : PortableLanes.Min(1, 0.5f + ((other.Beyond - own.Beyond) / (4 * fade)));
            counts[firsts[at].Stone + 2]++;
            counts[seconds[at].Stone + 2] += weights[at] < 1 ? 1 : 0;
        }

        for (var stone = 1; stone < counts.Length; stone++)
        {
            counts[stone] += counts[stone - 1];
        }

        for (var at = 0; at < pixels; at++)
        {
            shares[counts[firsts[at].Stone + 1]++] = ShareOf(claims, firsts[at], seconds[at], at, weights[at]);
            if (weights[at] < 1)
            {
                shares[counts[seconds[at].Stone + 1]++] = ShareOf(claims, seconds[at], firsts[at], at, 1 - weights[at]);
            }
        }

        for (int stone = -1, first = 0; stone < claims.Present.Count; first = counts[++stone])
        {
            if (counts[stone + 1] > first)
            {
                var number = stone < 0 ? 0 : claims.Present[stone].Placed.Stone;
                patch.Add(set.All[number], shares.AsSpan(first..counts[stone + 1]), sums);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Share ShareOf(StoneClaims claims, in Claim claim, in Claim rival, int pixel, float weight)
    {
        var point = claim.Point;
        if (claim.Stone < 0)
        {
            // A pixel that no stone reaches takes a point of the first one's mortar.
            point = new WarpPoint(set.All[0].Outline[0].X, set.All[0].Outline[0].Y, 0, 0, 0);
        }
        else if (point.Beyond > point.Slack / 2)
        {
            point = claims.Present[claim.Stone].Warp.InMortar(point);
        }
        else if (-(point.Beyond + rival.Point.Beyond + point.Slack) / 2 is > 0 and var overlap)
        {
            // Where two stones still overlap, each one's rim is squeezed, or their joint would be lost.
            var rim = PortableLanes.Min(StoneClaims.BorderReach - ThinJoint, 1 + (Squeeze * overlap));
            var inside = PortableLanes.Max(0, ((rival.Point.Beyond - point.Beyond) / 2) - ThinJoint);
            point =
                inside < rim ? claims.Present[claim.Stone].Warp.Outwards(point, overlap * (1 - (inside / rim))) : point;
        }

        return new Share(pixel, point.X, point.Y, point.Lift, weight);
    }
}
