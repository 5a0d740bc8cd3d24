using TexCluster.Imaging.Codecs.Bmp;
using TexCluster.Imaging.Codecs.Exr;
using TexCluster.Imaging.Codecs.Hdr;
using TexCluster.Imaging.Codecs.Jpeg;
using TexCluster.Imaging.Codecs.Png;
using TexCluster.Imaging.Codecs.Tga;
using TexCluster.Imaging.Codecs.Tiff;
using TexCluster.Imaging.Codecs.WebP;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs;

/// <summary>Reads an image in whichever format its first bytes announce.</summary>
internal static class ImageDecoder
{
    /// <summary>The most pixels along either side of an input.</summary>
    public const int MaxSide = 16_384;

    private const string Readable = "PNG, JPEG, TIFF, OpenEXR, TGA, BMP, WebP or Radiance HDR";

    /// <summary>The samples alone.</summary>
    public static Image Decode(string name, Stream stream) => Read(name, stream).Image;

    /// <param name="name">What to call the file in messages.</param>
    /// <param name="stream">A seekable stream, at the start of the image. It stays open.</param>
    /// <param name="alphaIsData">Whether alpha is one more quantity, which nothing was multiplied by.</param>
    public static ImageFile Read(string name, Stream stream, bool alphaIsData = false)
    {
        var format = FileSignature.Identify(stream);
        try
        {
            return format switch
            {
                FileSignature.Png => PngDecoder.Decode(name, stream),
                FileSignature.Exr => ExrDecoder.Read(name, stream, alphaIsData),
                FileSignature.Hdr => new ImageFile(HdrDecoder.Decode(name, stream), format),
                FileSignature.Tiff => TiffDecoder.Read(name, stream),
                FileSignature.Tga => TgaDecoder.Read(name, stream),
                FileSignature.Bmp => BmpDecoder.Read(name, stream),
                FileSignature.Jpeg => JpegDecoder.Decode(name, stream),
                FileSignature.WebP => WebPDecoder.Decode(name, stream),
                null when stream.Position == stream.Length =>
                    throw new BadInputException($"{name} is empty. Copy or export it again."),
                null when FileSignature.IsZip(stream) => throw new BadInputException(
                    $"{name} is a ZIP archive, and one image is needed here. Name one in it, as in {name}/mask.png."),
                null => throw new BadInputException($"{name} is not a {Readable} image. Convert it to PNG."),
                _ => throw new BadInputException(
                    $"{name} is in {format} format, which cannot be read. Convert it to {Readable}."),
            };
        }
        catch (EndOfStreamException cause)
        {
            throw new BadInputException(
                $"{name} is a {format} file that is cut short. Copy or export it again.", cause);
        }
        catch (InvalidDataException cause)
        {
            throw new BadInputException(
                $"{name} is a damaged {format} file: {cause.Message}. Copy or export it again.", cause);
        }
    }

    /// <summary>Checks the size that a header claims, before anything is allocated for it.</summary>
    public static Size CheckSize(string name, long width, long height)
    {
        if (width == 0 || height == 0)
        {
            throw new InvalidDataException($"its header gives the size {width}x{height}");
        }

        if (width > MaxSide || height > MaxSide)
        {
            throw new BadInputException(
                $"{name} is {width}x{height}; an input can have at most {MaxSide} pixels a side. Crop or shrink it.");
        }

        return new Size((int)width, (int)height);
    }
}
