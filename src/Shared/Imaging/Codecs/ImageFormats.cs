using TexCluster.Imaging.Codecs.Exr;
using TexCluster.Imaging.Codecs.Jpeg;
using TexCluster.Imaging.Codecs.Png;
using TexCluster.Imaging.Codecs.Tga;
using TexCluster.Imaging.Codecs.Tiff;
using TexCluster.Imaging.Codecs.WebP;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs;

/// <summary>The formats that can be written, and their codecs.</summary>
internal static class ImageFormats
{
    /// <summary>The extensions that choose a format, the usual one first.</summary>
    public static string[] ExtensionsOf(ImageFormat format) => format switch
    {
        ImageFormat.Png => [".png"],
        ImageFormat.Jpeg => [".jpg", ".jpeg"],
        ImageFormat.Tiff => [".tif", ".tiff"],
        ImageFormat.Exr or ImageFormat.ExrHalf => [".exr"],
        ImageFormat.Tga => [".tga"],
        ImageFormat.WebP => [".webp"],
        _ => [],
    };

    public static bool IsNameOf(string name, ImageFormat format) =>
        ExtensionsOf(format).Contains(Path.GetExtension(name).ToLowerInvariant());

    public static ImageFormat FromFileName(string name)
    {
        for (var format = ImageFormat.Png; format <= ImageFormat.WebP; format++)
        {
            if (IsNameOf(name, format))
            {
                return format;
            }
        }

        throw new BadInputException(
            $"cannot write {name}: that format is not written. " +
            "End the name with .png, .jpg, .tif, .exr, .tga or .webp.");
    }

    public static IStripCodec CodecOf(ImageFormat format) => format switch
    {
        ImageFormat.Raw => new RawCodec(),
        ImageFormat.Png => new PngCodec(),
        ImageFormat.Tiff => new TiffCodec(),
        ImageFormat.Tga => new TgaCodec(),
        ImageFormat.Exr => new ExrCodec(ExrSampleType.Float),
        ImageFormat.ExrHalf => new ExrCodec(ExrSampleType.Half),
        ImageFormat.Jpeg => new JpegCodec(),
        ImageFormat.WebP => new WebPCodec(),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    /// <summary>Writes a whole image on the calling thread. The stream stays open.</summary>
    public static void Write(Image image, ImageFormat format, Stream output)
    {
        var codec = CodecOf(format);
        codec.Check("the image", image.Size, image.Format);

        var writer = codec.Begin(output, image.Size, image.Format);
        for (var y = 0; y < image.Height; y += IStripCodec.RowGranule)
        {
            var rows = Math.Min(IStripCodec.RowGranule, image.Height - y);
            writer.Append(codec.Encode(image.Crop(new Window(0, y, image.Width, rows))));
        }

        writer.Finish();
    }
}
