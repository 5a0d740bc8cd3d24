using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SixLabors.ImageSharp.Advanced;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Memory;
using SixLabors.ImageSharp.PixelFormats;
using TexCluster.Imaging.Pixels;
using Picture = SixLabors.ImageSharp.Image<SixLabors.ImageSharp.PixelFormats.Rgba32>;

namespace TexCluster.Imaging.Codecs.WebP;

/// <summary>
/// Reads still WebP. Its headers have 14 bits for a side, so none can claim more than an input may have. But a few
/// bytes can hold a picture of that size, so the memory is checked first.
/// </summary>
/// <remarks>
/// ImageSharp 2.1 makes up the rest of a cut file and drops profiles that it finds invalid, so the container is read
/// here and the library is given one chunk of pixels at a time.
/// </remarks>
internal static class WebPDecoder
{
    /// <summary>The library's three buffers, the image, and its turned copy.</summary>
    public const int BytesPerPixel = 20;

    /// <summary>
    /// The library must load for WebP only. So this is never inlined, and nothing here is marked as a kernel, as those
    /// are compiled when any job starts.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ImageFile Decode(string name, Stream stream)
    {
        var chunks = WebPContainer.Read(stream);
        if (chunks.ContainsKey(WebPContainer.Animation))
        {
            throw new BadInputException($"{name} is an animated WebP. Export one frame of it as PNG.");
        }

        var orientation = ExifOrientation.Find(chunks.GetValueOrDefault(WebPContainer.Exif, []));
        var image = ExifOrientation.Apply(orientation ?? ExifOrientation.Upright, ReadPixels(name, chunks));
        var file = new ImageFile(image, FileSignature.WebP);
        return IccProfile.Attach(name, file, chunks.GetValueOrDefault(WebPContainer.Profile, []));
    }

    /// <summary>The size in the header of the chunk of pixels (RFC 9649, section 3.4, and RFC 6386, 9.1).</summary>
    public static Size SizeOf(Dictionary<string, byte[]> chunks)
    {
        const int Side = (1 << 14) - 1;
        if (chunks.TryGetValue(WebPContainer.Lossless, out var chunk) && chunk.Length >= 5)
        {
            var sides = BinaryPrimitives.ReadInt32LittleEndian(chunk.AsSpan(1));
            return new Size((sides & Side) + 1, ((sides >> 14) & Side) + 1);
        }

        if (chunk is null && chunks.TryGetValue(WebPContainer.Lossy, out chunk) && chunk.Length >= 10)
        {
            var sides = BinaryPrimitives.ReadInt32LittleEndian(chunk.AsSpan(6));
            return new Size(sides & Side, (sides >> 16) & Side);
        }

        throw new InvalidDataException("it holds no picture");
    }

    private static Image ReadPixels(string name, Dictionary<string, byte[]> chunks)
    {
        var size = SizeOf(chunks);
        if (MemoryRoom.Shortfall(size.Area * BytesPerPixel) is { } needs)
        {
            throw new BadInputException($"{name} is a WebP of {size}; reading it {needs}. Convert it to PNG.");
        }

        var type = chunks.ContainsKey(WebPContainer.Lossless) ? WebPContainer.Lossless : WebPContainer.Lossy;
        using var picture = Decompress(type, chunks[type]);
        if (type == WebPContainer.Lossy && chunks.TryGetValue(WebPContainer.Alpha, out var chunk))
        {
            SetAlpha(picture, WebPAlpha.Read(chunk, new Size(picture.Width, picture.Height), ReadLossless));
        }

        return ToImage(picture);
    }

    private static Image ReadLossless(byte[] chunk)
    {
        using var picture = Decompress(WebPContainer.Lossless, chunk);
        return ToImage(picture);
    }

    private static void SetAlpha(Picture picture, Image alpha)
    {
        for (var y = 0; y < alpha.Height; y++)
        {
            var pixels = picture.DangerousGetPixelRowMemory(y).Span;
            var row = alpha.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                pixels[x].A = row[x];
            }
        }
    }

    private static Picture Decompress(string type, byte[] chunk)
    {
        using var file = new MemoryStream();
        WebPContainer.Write(file, [(type, chunk)]);
        file.Position = 0;

        // Pooled memory would show an earlier image wherever damage leaves pixels unwritten.
        var configuration = new SixLabors.ImageSharp.Configuration { MemoryAllocator = new SimpleGcMemoryAllocator() };
        try
        {
            return new WebpDecoder { IgnoreMetadata = true }.Decode<Rgba32>(configuration, file, default);
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            // The library leaves much of its checking to the runtime, so damage comes as any kind of exception.
            throw new InvalidDataException("its data is malformed", cause);
        }
    }

    private static Image ToImage(Picture picture)
    {
        var hasAlpha = !IsOpaque(picture);
        var format = new PixelFormat(hasAlpha ? 4 : 3, SampleType.UInt8, hasAlpha);
        var image = new Image(new Size(picture.Width, picture.Height), format);
        for (var y = 0; y < image.Height; y++)
        {
            var row = picture.DangerousGetPixelRowMemory(y).Span;
            if (hasAlpha)
            {
                MemoryMarshal.AsBytes(row).CopyTo(image.Row(y));
            }
            else
            {
                PixelOperations<Rgba32>.Instance.ToRgb24(picture.GetConfiguration(), row, image.Row<Rgb24>(y));
            }
        }

        return image;
    }

    private static bool IsOpaque(Picture picture)
    {
        for (var y = 0; y < picture.Height; y++)
        {
            foreach (var pixel in picture.DangerousGetPixelRowMemory(y).Span)
            {
                if (pixel.A != byte.MaxValue)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
