using System.Numerics;
using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Spectra;

/// <summary>Transforms, in place, the columns of a complex grid that is stored row by row.</summary>
internal sealed class ColumnFourier(int height)
{
    private readonly ILineTransform transform = ILineTransform.For(height);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Span<float> real, Span<float> imaginary)
    {
        using var buffers = new LineBuffers(transform.Room);
        var line = buffers.Line;
        for (int left = 0, width = real.Length / height; left < width; left += ComplexLanes.Count)
        {
            // The last batch reads on into the next row, and writes back what it finds there.
            var own = Vector.LessThan(Vector<float>.Indices, new Vector<float>(width - left));
            for (int y = 0, at = left; y < height; y++, at += width)
            {
                line[y] = new ComplexLanes(Load(real[at..]), Load(imaginary[at..]));
            }

            var result = transform.Transform(line, buffers.Spare);
            for (int y = 0, at = left; y < height; y++, at += width)
            {
                Store(result[y].Real, own, real[at..]);
                Store(result[y].Imaginary, own, imaginary[at..]);
            }
        }
    }

    /// <summary>Does not divide by the height. Exchanging the two parts reverses the transform's direction.</summary>
    public void Inverse(Span<float> real, Span<float> imaginary) => Forward(imaginary, real);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Load(Span<float> from) =>
        from.Length >= Vector<float>.Count ? new Vector<float>(from) : LoadLast(from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> values, Vector<int> own, Span<float> to)
    {
        var merged = Vector.ConditionalSelect(own, values, Load(to));
        if (!merged.TryCopyTo(to))
        {
            StoreLast(merged, to);
        }
    }

    private static Vector<float> LoadLast(Span<float> from)
    {
        Span<float> padded = stackalloc float[Vector<float>.Count];
        from.CopyTo(padded);
        return new Vector<float>(padded);
    }

    private static void StoreLast(Vector<float> values, Span<float> to)
    {
        Span<float> padded = stackalloc float[Vector<float>.Count];
        values.CopyTo(padded);
        padded[..to.Length].CopyTo(to);
    }
}
