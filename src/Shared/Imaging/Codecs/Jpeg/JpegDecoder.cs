using System.Runtime.CompilerServices;
using BitMiracle.LibJpeg.Classic;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Jpeg;

/// <summary>Reads JPEG with libjpeg's integer arithmetic, which gives the same samples on every processor.</summary>
/// <remarks>ImageSharp 2.1 gives other samples without AVX2, and accepts half a file in silence.</remarks>
internal static class JpegDecoder
{
    /// <summary>Encoders write about ten. A few bytes can make a scan that visits every block of the image.</summary>
    public const int MaxScans = 100;

    /// <summary>Every block of 8×8 samples takes at least a bit.</summary>
    private const int MaxPixelsPerByte = 8 * 64;

    public static ImageFile Decode(string name, Stream stream)
    {
        try
        {
            return Read(name, stream);
        }
        catch (SystemException cause) when (cause is not (IOException or InvalidDataException or OutOfMemoryException))
        {
            // The library indexes its tables with values from the file, and leaves the checking to the runtime.
            throw new InvalidDataException("its data is malformed", cause);
        }
    }

    private static ImageFile Read(string name, Stream stream)
    {
        var jpeg = new jpeg_decompress_struct(new JpegFaults(name));
        jpeg.jpeg_stdio_src(stream);
        jpeg.jpeg_save_markers((int)JPEG_MARKER.APP1, ushort.MaxValue);
        jpeg.jpeg_save_markers(JpegProfile.Marker, ushort.MaxValue);
        jpeg.jpeg_read_header(true);

        var size = ImageDecoder.CheckSize(name, jpeg.Image_width, jpeg.Image_height);
        if (jpeg.Num_components is not (1 or 3 or 4))
        {
            throw new BadInputException($"{name} is a JPEG with {jpeg.Num_components} channels. Convert it to PNG.");
        }

        // Before it reads a scan, the library may allocate the coefficients of the whole image.
        if (size.Area > MaxPixelsPerByte * stream.Length)
        {
            throw new InvalidDataException($"it has too little data for {size} pixels");
        }

        LimitScans(name, jpeg);
        var orientation = ExifOrientation.Upright;
        foreach (var marker in jpeg.Marker_list)
        {
            if (marker.Data.AsSpan().StartsWith(ExifOrientation.Label))
            {
                orientation = ExifOrientation.Find(marker.Data) ?? orientation;
            }
        }

        var profile = JpegProfile.Join(jpeg.Marker_list);
        var image = ExifOrientation.Apply(orientation, ReadPixels(jpeg, size));
        var file = new ImageFile(image, FileSignature.Jpeg);
        return jpeg.Num_components == 4
            ? file with { Warnings = [$"{name} is CMYK; it was converted to RGB without a colour profile."] }
            : IccProfile.Attach(name, file, profile);
    }

    private static void LimitScans(string name, jpeg_decompress_struct jpeg)
    {
        jpeg.Progress = new jpeg_progress_mgr();
        jpeg.Progress.OnProgress += (_, _) =>
        {
            if (jpeg.Input_scan_number > MaxScans)
            {
                throw new BadInputException($"{name} is a JPEG of more than {MaxScans} scans. Convert it to PNG.");
            }
        };
    }

    private static Image ReadPixels(jpeg_decompress_struct jpeg, Size size)
    {
        // This guesses at detail that a progressive file leaves out, and the library's port of it overruns its rows.
        jpeg.Do_block_smoothing = false;
        jpeg.jpeg_start_decompress();
        var image = new Image(size, new PixelFormat(Math.Min(jpeg.Output_components, 3), SampleType.UInt8));
        byte[][] rows = [new byte[size.Width * jpeg.Output_components]];
        for (var y = 0; y < size.Height; y++)
        {
            jpeg.jpeg_read_scanlines(rows, 1);
            if (jpeg.Output_components == 4)
            {
                InksToRgb(rows[0], image.Row(y));
            }
            else
            {
                rows[0].CopyTo(image.Row(y));
            }
        }

        jpeg.jpeg_finish_decompress();
        return image;
    }

    /// <summary>CMYK is stored inverted, as the light that each ink lets through, so the inks multiply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InksToRgb(ReadOnlySpan<byte> inks, Span<byte> rgb)
    {
        for (var x = 0; x < inks.Length / 4; x++)
        {
            for (var channel = 0; channel < 3; channel++)
            {
                var light = inks[(4 * x) + channel] * inks[(4 * x) + 3];
                rgb[(3 * x) + channel] = (byte)((light + (byte.MaxValue / 2)) / byte.MaxValue);
            }
        }
    }
}
