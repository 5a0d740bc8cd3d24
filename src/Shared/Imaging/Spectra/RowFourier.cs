using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TexCluster.Imaging.Spectra;

/// <summary>
/// Transforms real rows into their half spectra, and back. An even row and the next one share a lane, as the real and
/// imaginary parts of one line.
/// </summary>
internal sealed class RowFourier(int width)
{
    private readonly ILineTransform transform = ILineTransform.For(width);

    public int HalfWidth { get; } = (width / 2) + 1;

    private static int Batch => 2 * ComplexLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ReadOnlySpan<float> rows, Span<float> real, Span<float> imaginary)
    {
        using var buffers = new LineBuffers(Math.Max(transform.Room, 2 * HalfWidth));
        for (int top = 0, height = rows.Length / width; top < height; top += Batch)
        {
            var count = Math.Min(Batch, height - top);
            Gather(rows[(top * width)..], count, buffers.Line[..width]);
            var both = transform.Transform(buffers.Line, buffers.Spare);
            var free = both.Overlaps(buffers.Line) ? buffers.Spare : buffers.Line;
            for (var u = 0; u < HalfWidth; u++)
            {
                var (here, mirror) = (both[u] * 0.5f, both[u == 0 ? 0 : width - u].Conjugate() * 0.5f);
                var (even, odd) = (here + mirror, (here - mirror).QuarterTurn());
                free[u] = new ComplexLanes(even.Real, odd.Real);
                free[HalfWidth + u] = new ComplexLanes(even.Imaginary, odd.Imaginary);
            }

            Scatter(free[..HalfWidth], count, real[(top * HalfWidth)..]);
            Scatter(free.Slice(HalfWidth, HalfWidth), count, imaginary[(top * HalfWidth)..]);
        }
    }

    /// <summary>Multiplies by <paramref name="scale"/> in place of dividing by the width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Inverse(ReadOnlySpan<float> real, ReadOnlySpan<float> imaginary, Span<float> rows, float scale)
    {
        using var buffers = new LineBuffers(Math.Max(transform.Room, 2 * HalfWidth));
        var line = buffers.Line;
        var reals = buffers.Spare[..HalfWidth];
        var imaginaries = buffers.Spare.Slice(HalfWidth, HalfWidth);
        for (int top = 0, height = rows.Length / width; top < height; top += Batch)
        {
            var count = Math.Min(Batch, height - top);
            Gather(real[(top * HalfWidth)..], count, reals);
            Gather(imaginary[(top * HalfWidth)..], count, imaginaries);

            // The inverse is the transform of the mirrored spectrum. A frequency that is its own mirror is real.
            line[0] = reals[0] * scale;
            line[width / 2] = reals[width / 2] * scale;
            for (var u = 1; 2 * u < width; u++)
            {
                var turned = imaginaries[u].QuarterTurn();
                line[u] = (reals[u] + turned) * scale;
                line[width - u] = (reals[u] - turned) * scale;
            }

            Scatter(transform.Transform(line, buffers.Spare), count, rows[(top * width)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(ReadOnlySpan<float> rows, int count, Span<ComplexLanes> line)
    {
        var lanes = MemoryMarshal.Cast<ComplexLanes, float>(line);
        if (count < Batch)
        {
            lanes.Clear();
        }

        Transposition.Copy(rows, 2 * line.Length, lanes, Batch, (count + 1) / 2, line.Length);
        Transposition.Copy(
            rows[line.Length..], 2 * line.Length, lanes[ComplexLanes.Count..], Batch, count / 2, line.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(Span<ComplexLanes> line, int count, Span<float> rows)
    {
        var lanes = MemoryMarshal.Cast<ComplexLanes, float>(line);
        Transposition.Copy(lanes, Batch, rows, 2 * line.Length, line.Length, (count + 1) / 2);
        Transposition.Copy(
            lanes[ComplexLanes.Count..], Batch, rows[line.Length..], 2 * line.Length, line.Length, count / 2);
    }
}
