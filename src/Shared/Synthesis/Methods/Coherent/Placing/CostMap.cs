using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Placing;

/// <summary>
/// What it costs one piece to start at each of a rectangle of places on the coarse map. Each place has a lane of its
/// own, so any vector width gives the same sums.
/// </summary>
internal sealed class CostMap
{
    /// <summary>The side of the largest rectangle.</summary>
    public const int MaxSide = 96;

    private const int Lanes = 8;

    private readonly float[] costs = new float[MaxSide * (MaxSide + 1)], heights = new float[MaxSide];

    /// <summary>The places, in pixels of the coarse map.</summary>
    public Window Area { get; private set; }

    /// <summary>The costs of one row of <see cref="Area"/>, counted from its first.</summary>
    public Span<float> Row(int row) => costs.AsSpan(row * MaxSide, Area.Width);

    /// <summary>Starts again, with a random cost of up to <paramref name="jitter"/> at each place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(Window area, float jitter, Rng rng)
    {
        Area = area;
        var key = Vector256.Create((uint)rng.Key);
        for (var row = 0; row < area.Height; row++)
        {
            for (var x = 0; x < area.Width; x += Lanes)
            {
                var bits = Vector256<uint>.Indices + Vector256.Create((uint)(((area.Y + row) << 16) + area.X + x));
                bits = (bits + key) * 0x9E3779B1;
                bits = (bits ^ (bits >> 15)) * 0x85EBCA6B;
                bits = (bits ^ (bits >> 13)) * 0xC2B2AE35;
                Block(x, row) = Vector256.ConvertToSingle((bits >> 8).AsInt32()) * (jitter / (1 << 24));
            }
        }
    }

    /// <summary>Adds the mean squared distance from a template over the variance, times a weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Template template, float weight)
    {
        var pixels = template.Pixels;
        var pitch = template.Map.Width;
        var scale = weight / (Math.Max(1, pixels.Length) * template.Map.Variance);
        ref var origin = ref MemoryMarshal.GetArrayDataReference(template.Map.Pixels);
        for (var row = 0; row < Area.Height; row += 2)
        {
            for (var x = 0; x < Area.Width; x += 2 * Lanes)
            {
                // Four sums at once hide the latency of each.
                ref var corner = ref Unsafe.Add(ref origin, ((Area.Y + row) * pitch) + Area.X + x);
                Vector256<int> a = default, b = default, c = default, d = default;
                foreach (var (offset, features) in pixels)
                {
                    ref var upper = ref Unsafe.Add(ref corner, offset);
                    ref var lower = ref Unsafe.Add(ref upper, pitch);
                    var wanted = Vector256.Create(features);
                    a = Distances.Add(a, wanted, Vector256.LoadUnsafe(ref upper));
                    b = Distances.Add(b, wanted, Vector256.LoadUnsafe(ref upper, Lanes));
                    c = Distances.Add(c, wanted, Vector256.LoadUnsafe(ref lower));
                    d = Distances.Add(d, wanted, Vector256.LoadUnsafe(ref lower, Lanes));
                }

                Block(x, row) += Vector256.ConvertToSingle(a) * scale;
                Block(x + Lanes, row) += Vector256.ConvertToSingle(b) * scale;
                Block(x, row + 1) += Vector256.ConvertToSingle(c) * scale;
                Block(x + Lanes, row + 1) += Vector256.ConvertToSingle(d) * scale;
            }
        }
    }

    /// <summary>Adds a penalty times the share of a piece of the given size that would lie in a rectangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOverlap(Window used, Size piece, float penalty)
    {
        var (x, y) = (used.X - Area.X, used.Y - Area.Y);
        var (top, bottom) = (Math.Max(0, y - piece.Height + 1), Math.Min(Area.Height, y + used.Height));
        var (left, right) = (Math.Max(0, x - piece.Width + 1) & -Lanes, Math.Min(Area.Width, x + used.Width));
        if (top >= bottom || left >= right)
        {
            return;
        }

        // The area is the overlap across times the overlap down.
        for (var row = top; row < bottom; row += Lanes)
        {
            Overlaps(row, piece.Height, y, used.Height).CopyTo(heights, row - top);
        }

        var share = penalty / (piece.Width * piece.Height);
        for (var column = left; column < right; column += Lanes)
        {
            var widths = Overlaps(column, piece.Width, x, used.Width) * share;
            ref var block = ref Block(column, top);
            foreach (var height in heights.AsSpan(0, bottom - top))
            {
                block += widths * height;
                block = ref Unsafe.Add(ref block, MaxSide / Lanes);
            }
        }
    }

    /// <summary>The cheapest place; of equals, the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Place Place, float Cost) Cheapest()
    {
        var (best, least) = (new Place(Area.X, Area.Y), float.MaxValue);
        for (var row = 0; row < Area.Height; row++)
        {
            var line = Row(row);
            for (var x = 0; x < line.Length; x++)
            {
                if (x % Lanes == 0 && !Vector256.LessThanAny(Block(x, row), Vector256.Create(least)))
                {
                    x += Lanes - 1;
                }
                else if (line[x] < least)
                {
                    (best, least) = (new Place(Area.X + x, Area.Y + row), line[x]);
                }
            }
        }

        return (best, least);
    }

    /// <summary>How much of a length, laid at each of eight starts, lies in a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Overlaps(int first, int length, int rangeStart, int rangeLength)
    {
        var starts = Vector256<int>.Indices + Vector256.Create(first - rangeStart);
        var ends = Vector256.Min(starts + Vector256.Create(length), Vector256.Create(rangeLength));
        return Vector256.ConvertToSingle(Vector256.Max(ends - Vector256.Max(starts, default), default));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Vector256<float> Block(int x, int row) =>
        ref Unsafe.As<float, Vector256<float>>(ref costs[(row * MaxSide) + x]);
}
