using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>
/// Moves pixels between an image and rows of whole float vectors, in the image's own units. Windows have x along the
/// courses, so upright ones are transposed on the way.
/// </summary>
internal static class PixelVectors
{
    private const int Lanes = 4;

    public static int CountFor(PixelFormat format) => (format.Channels + Lanes - 1) / Lanes;

    /// <param name="window">May hang over the image's edges.</param>
    public static void Read(Image image, Courses courses, Window window, Span<Vector128<float>> target)
    {
        var floats = MemoryMarshal.Cast<Vector128<float>, float>(target);
        switch (image.Format.SampleType)
        {
            case SampleType.UInt8:
                Read<byte>(image, courses, window, floats);
                break;
            case SampleType.UInt16:
                Read<ushort>(image, courses, window, floats);
                break;
            default:
                Read<float>(image, courses, window, floats);
                break;
        }
    }

    /// <summary>Rounds integer samples to the nearest that can be held. It changes the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(Span<Vector128<float>> source, Window window, bool isUpright, Image image)
    {
        var type = image.Format.SampleType;
        if (type == SampleType.Float32)
        {
            Write<float, float>(MemoryMarshal.Cast<Vector128<float>, float>(source), window, isUpright, image);
            return;
        }

        var most = Vector128.Create<int>(type == SampleType.UInt8 ? byte.MaxValue : ushort.MaxValue);
        foreach (ref var part in source)
        {
            part = Vector128.Clamp(Vector128.ConvertToInt32(part + Vector128.Create(0.5f)), default, most).AsSingle();
        }

        var whole = MemoryMarshal.Cast<Vector128<float>, int>(source);
        if (type == SampleType.UInt8)
        {
            Write<int, byte>(whole, window, isUpright, image);
        }
        else
        {
            Write<int, ushort>(whole, window, isUpright, image);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Read<T>(Image image, Courses courses, Window window, Span<float> target)
        where T : unmanaged, INumberBase<T>
    {
        var (own, right, down) = Oriented(window, courses.IsUpright, image.Format);
        var (wrapsX, wrapsY) = courses.IsUpright
            ? (courses.WrapsAcross, courses.WrapsAlong)
            : (courses.WrapsAlong, courses.WrapsAcross);
        var (channels, width) = (image.Format.Channels, image.Width);
        for (var y = 0; y < own.Height; y++)
        {
            var row = image.Row<T>(Raster.Index(own.Y + y, image.Height, wrapsY));
            for (var x = 0; x < own.Width; x++)
            {
                var from = row[(Raster.Index(own.X + x, width, wrapsX) * channels)..];
                var to = target[((y * down) + (x * right))..];
                var channel = 0;

                // Lanes past the pixel's channels take the next pixel's, and go unused.
                for (; typeof(T) == typeof(byte) && channel < channels && channel + Lanes <= from.Length;
                    channel += Lanes)
                {
                    var four = Vector128.CreateScalar(MemoryMarshal.Read<uint>(MemoryMarshal.AsBytes(from[channel..])));
                    var whole = Vector128.WidenLower(Vector128.WidenLower(four.AsByte())).AsInt32();
                    Vector128.ConvertToSingle(whole).CopyTo(to[channel..]);
                }

                for (; channel < channels; channel++)
                {
                    to[channel] = float.CreateTruncating(from[channel]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Write<TFrom, T>(Span<TFrom> source, Window window, bool isUpright, Image image)
        where TFrom : unmanaged, INumberBase<TFrom>
        where T : unmanaged, INumberBase<T>
    {
        var ((own, right, down), channels) = (Oriented(window, isUpright, image.Format), image.Format.Channels);
        for (var y = 0; y < own.Height; y++)
        {
            var row = image.Row<T>(own.Y + y).Slice(own.X * channels, own.Width * channels);
            for (var x = 0; x < own.Width; x++)
            {
                var to = row[(x * channels)..];
                var from = source[((y * down) + (x * right))..];
                var channel = 0;

                // Lanes past the pixel's channels land on the next pixel, which is written after it.
                for (; typeof(T) == typeof(byte) && channel < channels && channel + Lanes <= to.Length;
                    channel += Lanes)
                {
                    var whole = Vector128.Create<uint>(MemoryMarshal.Cast<TFrom, uint>(from[channel..]));
                    var halves = Vector128.Narrow(whole, whole);
                    var four = Vector128.Narrow(halves, halves).AsUInt32().ToScalar();
                    MemoryMarshal.Write(MemoryMarshal.AsBytes(to[channel..]), four);
                }

                for (; channel < channels; channel++)
                {
                    to[channel] = T.CreateTruncating(from[channel]);
                }
            }
        }
    }

    /// <summary>The window in the image's own axes, and the floats that a step along each of those passes.</summary>
    private static (Window Own, int Right, int Down) Oriented(Window window, bool isUpright, PixelFormat format)
    {
        var pixel = CountFor(format) * Lanes;
        return isUpright
            ? (new Window(window.Y, window.X, window.Height, window.Width), pixel * window.Width, pixel)
            : (window, pixel, pixel * window.Width);
    }
}
