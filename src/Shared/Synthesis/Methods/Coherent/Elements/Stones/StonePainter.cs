using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones;

/// <summary>Draws each pixel from the stone that claims it, and fades between two within their mortar.</summary>
internal sealed class StonePainter(StoneSet set, Image exemplar, Size period, Blob<PlacedStone[]>[] laid)
    : IElementPainter
{
    private const int TileSide = StoneClaims.TileSide;

    /// <summary>Bounds on how far to either side of their border two stones are mixed, in pixels.</summary>
    private const float MinFade = 0.75f, MaxFade = 4;

    private readonly int vectors = PixelVectors.CountFor(exemplar.Format);
    private readonly bool isFloat = exemplar.Format.SampleType == SampleType.Float32;
    private readonly List<List<Share>> shares = [];
    private Vector128<float>[] patch = [];

    public Image Paint(Window window, CancellationToken cancellation)
    {
        var (image, claims) = (new Image(window.Size, exemplar.Format), new StoneClaims(set, period, laid, window));
        var sums = new Vector128<float>[TileSide * TileSide * vectors];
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
        var all = Array.ConvertAll(claims.Stones, stone => new Owner(
            stone.Placed.Stone, Raster.Index(stone.X, period.Width, true), Raster.Index(stone.Y, period.Height, true)));
        foreach (var tile in Tiles(window))
        {
            claims.Find(tile);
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
        var (slots, used) = (new int[claims.Stones.Length + 1], new List<int>());
        for (var at = 0; at < pixels; at++)
        {
            ref readonly var first = ref claims.First[at];
            ref readonly var second = ref claims.Second[at];
            var fade = Math.Clamp(Math.Min(first.Point.Slack, second.Point.Slack) * 0.7f, MinFade, MaxFade);
            var weight = second.Stone < 0 ? 1 : 0.5f + ((second.Point.Beyond - first.Point.Beyond) / (4 * fade));
            Add(first, at, weight < 1 ? weight : 1);
            if (weight < 1)
            {
                Add(second, at, 1 - weight);
            }
        }

        for (var slot = 0; slot < used.Count; slot++)
        {
            Sample(set.All[used[slot] < 0 ? 0 : claims.Stones[used[slot]].Placed.Stone], CollectionsMarshal.AsSpan(shares[slot]), sums);
            shares[slot].Clear();
        }

        void Add(in Claim claim, int at, float weight)
        {
            ref var slot = ref slots[claim.Stone + 1];
            if (slot == 0)
            {
                used.Add(claim.Stone);
                slot = used.Count;
                if (shares.Count < slot)
                {
                    shares.Add([]);
                }
            }

            // A pixel that no stone reaches takes a point of the first one's mortar.
            var point = claim.Stone < 0 ? new WarpPoint(set.All[0].Outline[0].X, set.All[0].Outline[0].Y, 0, 0, 0)
                : claim.Point.Beyond > claim.Point.Slack ? claims.Stones[claim.Stone].Warp.InMortar(claim.Point)
                : claim.Point;
            shares[slot - 1].Add(new Share(at, point.X, point.Y, point.Lift, weight));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample(Stone stone, ReadOnlySpan<Share> parts, Span<Vector128<float>> sums)
    {
        int left = int.MaxValue, top = int.MaxValue, right = int.MinValue, bottom = int.MinValue;
        foreach (var part in parts)
        {
            var (x, y) = ((int)MathF.Floor(part.X), (int)MathF.Floor(part.Y));
            (left, top, right, bottom) = (Math.Min(left, x), Math.Min(top, y), Math.Max(right, x), Math.Max(bottom, y));
        }

        var source = new Window(left, top, right + 1 - left, bottom + 1 - top).Grow(Spline36.Reach);
        if (patch.Length < source.Size.Area * vectors)
        {
            patch = new Vector128<float>[2 * source.Size.Area * vectors];
        }

        PixelVectors.Read(
            exemplar, false, (set.WrapsX, set.WrapsY), source with { X = source.X + stone.X, Y = source.Y + stone.Y }, patch);
        Span<Vector128<float>> pixel = stackalloc Vector128<float>[vectors];
        var floats = MemoryMarshal.Cast<Vector128<float>, float>(pixel);
        foreach (var part in parts)
        {
            Spline36.Sample(patch, source, part.X, part.Y, isFloat, pixel);
            if (set.HeightChannel >= 0)
            {
                floats[set.HeightChannel] += part.Lift;
            }

            var target = sums.Slice(part.Pixel * vectors, pixel.Length);
            for (var i = 0; i < target.Length; i++)
            {
                target[i] += pixel[i] * part.Weight;
            }
        }
    }

    /// <summary>What one pixel of a tile takes from a stone.</summary>
    private readonly record struct Share(int Pixel, float X, float Y, float Lift, float Weight);
}
