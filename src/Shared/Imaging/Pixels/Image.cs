using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TexCluster.Imaging.Pixels;

/// <summary>Rows of interleaved samples, top to bottom, at the depth that they came in.</summary>
internal sealed class Image
{
    // Words, because the largest images have more bytes than an array has room for elements.
    private readonly ulong[] words;

    /// <summary>An image of zeros.</summary>
    public Image(Size size, PixelFormat format)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size.Width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size.Height);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(format.Channels);

        Size = size;
        Format = format;
        RowBytes = checked(size.Width * format.BytesPerPixel);
        words = new ulong[(((long)RowBytes * size.Height) + sizeof(ulong) - 1) / sizeof(ulong)];
    }

    public Size Size { get; }

    public PixelFormat Format { get; }

    public int Width => Size.Width;

    public int Height => Size.Height;

    public int RowBytes { get; }

    /// <summary>The bytes of one row, in the machine's byte order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Row(int y)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)y, (uint)Height, nameof(y));
        ref var first = ref Unsafe.As<ulong, byte>(ref MemoryMarshal.GetArrayDataReference(words));
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref first, (nint)y * RowBytes), RowBytes);
    }

    /// <summary>The samples of one row, as the type that <see cref="PixelFormat.SampleType"/> names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Row<T>(int y)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Row(y));

    /// <summary>Reads one row as floats. Integer samples span 0 to 1; float samples are as stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRow(int y, Span<float> samples)
    {
        switch (Format.SampleType)
        {
            case SampleType.UInt8:
                var bytes = Row(y);
                for (var i = ReadVectors(bytes, samples); i < bytes.Length; i++)
                {
                    samples[i] = bytes[i] / (float)byte.MaxValue;
                }

                break;
            case SampleType.UInt16:
                var shorts = Row<ushort>(y);
                for (var i = 0; i < shorts.Length; i++)
                {
                    samples[i] = shorts[i] / (float)ushort.MaxValue;
                }

                break;
            default:
                Row<float>(y).CopyTo(samples);
                break;
        }
    }

    /// <summary>The inverse of <see cref="ReadRow"/>. Integer samples are clamped and rounded to nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteRow(int y, ReadOnlySpan<float> samples)
    {
        switch (Format.SampleType)
        {
            case SampleType.UInt8:
                var bytes = Row(y);
                for (var i = WriteVectors(samples, bytes); i < bytes.Length; i++)
                {
                    bytes[i] = (byte)((Math.Clamp(samples[i], 0, 1) * byte.MaxValue) + 0.5f);
                }

                break;
            case SampleType.UInt16:
                var shorts = Row<ushort>(y);
                for (var i = 0; i < shorts.Length; i++)
                {
                    shorts[i] = (ushort)((Math.Clamp(samples[i], 0, 1) * ushort.MaxValue) + 0.5f);
                }

                break;
            default:
                samples[..(Width * Format.Channels)].CopyTo(Row<float>(y));
                break;
        }
    }

    /// <summary>A copy of the pixels in a window.</summary>
    public Image Crop(Window window)
    {
        var crop = new Image(window.Size, Format);
        for (var y = 0; y < window.Height; y++)
        {
            Row(window.Y + y).Slice(window.X * Format.BytesPerPixel, crop.RowBytes).CopyTo(crop.Row(y));
        }

        return crop;
    }

    /// <summary>Copies in an image of the same format, with its top left corner at a pixel.</summary>
    public void Paste(Image part, int left, int top)
    {
        for (var y = 0; y < part.Height; y++)
        {
            part.Row(y).CopyTo(Row(top + y)[(left * Format.BytesPerPixel)..]);
        }
    }

    /// <summary>A copy of chosen pixels, as one row.</summary>
    public Image Pick(ReadOnlySpan<(int X, int Y)> pixels)
    {
        var picked = new Image(new Size(pixels.Length, 1), Format);
        var row = picked.Row(0);
        var bytes = Format.BytesPerPixel;
        for (var i = 0; i < pixels.Length; i++)
        {
            Row(pixels[i].Y).Slice(pixels[i].X * bytes, bytes).CopyTo(row[(i * bytes)..]);
        }

        return picked;
    }

    /// <returns>How many of the bytes it read.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadVectors(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        var at = 0;
        for (; Vector256.IsHardwareAccelerated && at + 16 <= bytes.Length; at += 16)
        {
            var (low, high) = Vector256.Widen(Vector256.WidenLower(Vector128.Create(bytes[at..]).ToVector256Unsafe()));
            (Vector256.ConvertToSingle(low.AsInt32()) / byte.MaxValue).CopyTo(samples[at..]);
            (Vector256.ConvertToSingle(high.AsInt32()) / byte.MaxValue).CopyTo(samples[(at + 8)..]);
        }

        return at;
    }

    /// <returns>How many of the bytes it wrote.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteVectors(ReadOnlySpan<float> samples, Span<byte> bytes)
    {
        var at = 0;
        for (; Vector256.IsHardwareAccelerated && at + 16 <= bytes.Length; at += 16)
        {
            var words = Vector256.Narrow(Round(samples[at..]), Round(samples[(at + 8)..]));
            Vector128.Narrow(words.GetLower(), words.GetUpper()).CopyTo(bytes[at..]);
        }

        return at;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<uint> Round(ReadOnlySpan<float> eight)
        {
            // The mask takes what is not a number to zero, as it does what is negative.
            var values = Vector256.Create(eight);
            values = Vector256.ConditionalSelect(
                Vector256.GreaterThan(values, Vector256<float>.One),
                Vector256<float>.One,
                values & Vector256.GreaterThan(values, default));
            return Vector256.ConvertToInt32((values * byte.MaxValue) + Vector256.Create(0.5f)).AsUInt32();
        }
    }
}
