using System.Buffers;
using System.Collections.Concurrent;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Spectra;

/// <summary>
/// The discrete Fourier transform of a real plane of any size, stored row by row. Its half spectrum has a row of
/// <see cref="HalfWidth"/> values for each row of the plane. A plan is immutable, and serves any number of threads.
/// </summary>
internal sealed class RealFourier2D
{
    /// <summary>Bounds what a worker keeps after jobs of many sizes.</summary>
    private const int MostPlans = 64;

    private static readonly ConcurrentDictionary<Size, RealFourier2D> Plans = new();

    private RealFourier2D(Size size)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(size.Width, size.Height), 1, nameof(size));
        (Size, Rows, Columns) = (size, new RowFourier(size.Width), new ColumnFourier(size.Height));
    }

    public Size Size { get; }

    public RowFourier Rows { get; }

    public ColumnFourier Columns { get; }

    public int HalfWidth => Rows.HalfWidth;

    /// <summary>The length of each part of a half spectrum.</summary>
    public int Frequencies => HalfWidth * Size.Height;

    public static RealFourier2D For(Size size)
    {
        if (Plans.TryGetValue(size, out var plan))
        {
            return plan;
        }

        if (Plans.Count >= MostPlans)
        {
            Plans.Clear();
        }

        return Plans.GetOrAdd(size, new RealFourier2D(size));
    }

    /// <summary>X(u, v) = Σ x(m, n) exp(−2πi (um / width + vn / height)).</summary>
    public void Forward(ReadOnlySpan<float> plane, Span<float> real, Span<float> imaginary)
    {
        Rows.Forward(plane[..(int)Size.Area], real, imaginary);
        Columns.Forward(real[..Frequencies], imaginary[..Frequencies]);
    }

    /// <summary>Undoes <see cref="Forward"/>, the division by the area included.</summary>
    public void Inverse(ReadOnlySpan<float> real, ReadOnlySpan<float> imaginary, Span<float> plane)
    {
        var borrowed = ArrayPool<float>.Shared.Rent(2 * Frequencies);
        var realCopy = borrowed.AsSpan(0, Frequencies);
        var imaginaryCopy = borrowed.AsSpan(Frequencies, Frequencies);
        real[..Frequencies].CopyTo(realCopy);
        imaginary[..Frequencies].CopyTo(imaginaryCopy);
        Columns.Inverse(realCopy, imaginaryCopy);
        Rows.Inverse(realCopy, imaginaryCopy, plane[..(int)Size.Area], 1f / Size.Area);
        ArrayPool<float>.Shared.Return(borrowed);
    }
}
