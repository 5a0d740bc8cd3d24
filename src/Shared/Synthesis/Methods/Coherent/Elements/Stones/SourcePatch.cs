using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones;

/// <summary>
/// What one pixel of a tile takes from a stone: a place from the stone's middle, and a change of height.
/// </summary>
internal readonly record struct Share(int Pixel, float X, float Y, float Lift, float Weight);

/// <summary>
/// A part of the exemplar as floats, interpolated at any place by <see cref="Spline36"/> in both directions.
/// </summary>
internal sealed class SourcePatch(StoneSet set, Image exemplar)
{
    private const int Taps = Spline36.Taps, Wide = 8, Lanes = 4;

    /// <summary>So many pixels go down their columns before any goes across, so no load waits for a store.</summary>
    private const int Batch = 32;

    private readonly int channels = exemplar.Format.Channels, vectors = PixelVectors.CountFor(exemplar.Format);
    private readonly float[] columns = new float[Batch * ((Taps * exemplar.Format.Channels) + (2 * Wide))];
    private float[] patch = [];
    private Window area;

    /// <summary>Adds each share to its pixel, whose channels fill whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Stone stone, ReadOnlySpan<Share> shares, Span<Vector128<float>> sums)
    {
        float left = shares[0].X, top = shares[0].Y, right = left, bottom = top;
        foreach (ref readonly var share in shares)
        {
            (left, right) = (PortableLanes.Min(left, share.X), PortableLanes.Max(right, share.X));
            (top, bottom) = (PortableLanes.Min(top, share.Y), PortableLanes.Max(bottom, share.Y));
        }

        var (x, y) = ((int)MathF.Floor(left), (int)MathF.Floor(top));
        area = new Window(x, y, (int)MathF.Floor(right) + 1 - x, (int)MathF.Floor(bottom) + 1 - y).Grow(Spline36.Reach);
        Load(area with { X = area.X + stone.X, Y = area.Y + stone.Y });
        for (var first = 0; first < shares.Length; first += Batch)
        {
            var batch = shares[first..Math.Min(shares.Length, first + Batch)];
            Down(batch);
            Across(batch, sums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convert(SampleType type, Span<byte> samples, Span<float> target)
    {
        if (type == SampleType.Float32)
        {
            MemoryMarshal.Cast<byte, float>(samples).CopyTo(target);
            return;
        }

        var shorts = MemoryMarshal.Cast<byte, ushort>(samples);
        var at = 0;
        for (; at + Wide <= target.Length; at += Wide)
        {
            var wide = type == SampleType.UInt8
                ? Vector128.WidenLower(Vector128.CreateScalar(MemoryMarshal.Read<ulong>(samples[at..])).AsByte())
                : Vector128.LoadUnsafe(ref shorts[at]);
            Vector128.ConvertToSingle(Vector128.WidenLower(wide).AsInt32()).StoreUnsafe(ref target[at]);
            Vector128.ConvertToSingle(Vector128.WidenUpper(wide).AsInt32()).StoreUnsafe(ref target[at + Lanes]);
        }

        for (; at < target.Length; at++)
        {
            target[at] = type == SampleType.UInt8 ? samples[at] : shorts[at];
        }
    }

    /// <param name="window">May hang over the exemplar's edges.</param>
    private void Load(Window window)
    {
        var (length, bytes) = ((int)window.Size.Area * channels, exemplar.Format.BytesPerPixel);
        patch = patch.Length < length + Wide ? new float[(2 * length) + Wide] : patch;
        for (var y = 0; y < window.Height; y++)
        {
            var row = exemplar.Row(Raster.Index(window.Y + y, exemplar.Height, set.WrapsY));
            for (int x = 0, count; x < window.Width; x += count)
            {
                var from = Raster.Index(window.X + x, exemplar.Width, set.WrapsX);
                count = set.WrapsX || from == window.X + x ? Math.Min(window.Width - x, exemplar.Width - from) : 1;
                Convert(
                    exemplar.Format.SampleType, row.Slice(from * bytes, count * bytes),
                    patch.AsSpan(((y * window.Width) + x) * channels, count * channels));
            }
        }
    }

    /// <summary>Sums six rows of six pixels into one row, for each share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Down(ReadOnlySpan<Share> batch)
    {
        var (length, stride, pitch) = (Taps * channels, area.Width * channels, columns.Length / Batch);
        for (var at = 0; at < batch.Length; at++)
        {
            var weights = Spline36.WeightsAt(batch[at].Y, out var row);
            Spline36.WeightsAt(batch[at].X, out var column);
            var (a, b, c) = (Vector256.Create(weights[0]), Vector256.Create(weights[1]), Vector256.Create(weights[2]));
            var (d, e, f) = (Vector256.Create(weights[3]), Vector256.Create(weights[4]), Vector256.Create(weights[5]));

            // One slice checks the bounds of every load.
            var start = ((row - area.Y) * stride) + ((column - area.X) * channels);
            ref var first = ref MemoryMarshal.GetReference(patch.AsSpan(start, ((Taps - 1) * stride) + length + Wide));
            ref var target = ref columns[at * pitch];
            for (nuint i = 0, step = (nuint)stride; i < (nuint)length; i += Wide)
            {
                ((Vector256.LoadUnsafe(ref first, i) * a) + (Vector256.LoadUnsafe(ref first, i + step) * b)
                    + (Vector256.LoadUnsafe(ref first, i + (2 * step)) * c)
                    + ((Vector256.LoadUnsafe(ref first, i + (3 * step)) * d)
                        + (Vector256.LoadUnsafe(ref first, i + (4 * step)) * e)
                        + (Vector256.LoadUnsafe(ref first, i + (5 * step)) * f))).StoreUnsafe(ref target, i);
            }
        }
    }

    /// <summary>
    /// Sums each of those rows into a pixel. Lanes past its channels hold the next pixel's, and go unused.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Across(ReadOnlySpan<Share> batch, Span<Vector128<float>> sums)
    {
        var (pitch, step, limits) =
            (columns.Length / Batch, (nuint)channels, exemplar.Format.SampleType == SampleType.Float32);
        var floats = MemoryMarshal.Cast<Vector128<float>, float>(sums);
        for (var at = 0; at < batch.Length; at++)
        {
            ref readonly var share = ref batch[at];
            var weights = Spline36.WeightsAt(share.X, out _);
            var (a, b, c) = (Vector128.Create(weights[0]), Vector128.Create(weights[1]), Vector128.Create(weights[2]));
            var (d, e, f) = (Vector128.Create(weights[3]), Vector128.Create(weights[4]), Vector128.Create(weights[5]));
            var pixel = sums.Slice(share.Pixel * vectors, vectors);
            for (var i = 0; i < pixel.Length; i++)
            {
                ref var first = ref columns[(at * pitch) + (i * Lanes)];
                var sum = (Vector128.LoadUnsafe(ref first) * a) + (Vector128.LoadUnsafe(ref first, step) * b)
                    + (Vector128.LoadUnsafe(ref first, 2 * step) * c)
                    + ((Vector128.LoadUnsafe(ref first, 3 * step) * d) + (Vector128.LoadUnsafe(ref first, 4 * step) * e)
                        + (Vector128.LoadUnsafe(ref first, 5 * step) * f));
                pixel[i] += (limits ? Limited(sum, share, i) : sum) * share.Weight;
            }

            if (set.HeightChannel >= 0)
            {
                floats[(share.Pixel * vectors * Lanes) + set.HeightChannel] += share.Lift * share.Weight;
            }
        }
    }

    /// <summary>Stays within the four nearest samples, lest a highlight in floats ring below zero.</summary>
    private Vector128<float> Limited(Vector128<float> sum, Share share, int vector)
    {
        Spline36.WeightsAt(share.X, out var column);
        Spline36.WeightsAt(share.Y, out var row);
        var at = ((((row + 2 - area.Y) * area.Width) + column + 2 - area.X) * channels) + (vector * Lanes);
        var (least, most) = (Vector128.LoadUnsafe(ref patch[at]), Vector128.LoadUnsafe(ref patch[at]));
        foreach (var offset in (ReadOnlySpan<int>)[1, area.Width, area.Width + 1])
        {
            var sample = Vector128.LoadUnsafe(ref patch[at + (offset * channels)]);
            (least, most) = (PortableLanes.Min(least, sample), PortableLanes.Max(most, sample));
        }

        return PortableLanes.Min(PortableLanes.Max(sum, least), most);
    }
}
