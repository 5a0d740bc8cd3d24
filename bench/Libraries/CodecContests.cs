using System.IO.Compression;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Tga;
using SixLabors.ImageSharp.Formats.Tiff;
using SixLabors.ImageSharp.Formats.Tiff.Constants;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Pixels;
using Picture = SixLabors.ImageSharp.Image;

namespace TexCluster.Bench.Libraries;

/// <summary>The codecs against ImageSharp's at their fastest settings, and deflate against .NET's.</summary>
internal sealed class CodecContests(string folder)
{
    public const int Side = 512;

    private const int RowBytes = 3 * Side;

    /// <summary>Stores a texture as plain RGB samples, and in each format that is read.</summary>
    public void Prepare(string texture)
    {
        using var picture = Picture.Load<Rgb24>(texture);
        File.WriteAllBytes(PathOf("rgb"), SamplesOf(picture));
        foreach (var extension in new[] { "png", "tga", "bmp", "jpg" })
        {
            SixLabors.ImageSharp.ImageExtensions.Save(picture, PathOf(extension));
        }
    }

    public Contest[] All() =>
    [
        new("deflate", ".NET zlib", OnDifferences(OurDeflate), OnDifferences(TheirDeflate)) { Encodes = true },
        Writing("PNG", ImageFormat.Png, () => new PngEncoder
        {
            CompressionLevel = PngCompressionLevel.BestSpeed,
            FilterMethod = PngFilterMethod.Paeth,
        }),
        Writing("JPEG", ImageFormat.Jpeg, () => new JpegEncoder
        {
            Quality = 95,
            ColorType = JpegColorType.YCbCrRatio444,
        }),
        Writing("TIFF", ImageFormat.Tiff, () => new TiffEncoder
        {
            Compression = TiffCompression.Deflate,
            CompressionLevel = SixLabors.ImageSharp.Compression.Zlib.DeflateCompressionLevel.BestSpeed,
            HorizontalPredictor = TiffPredictor.Horizontal,
        }),
        Writing("TGA", ImageFormat.Tga, () => new TgaEncoder { Compression = TgaCompression.None }),
        Writing("WebP", ImageFormat.WebP, () => new WebpEncoder
        {
            FileFormat = WebpFileFormatType.Lossless,
            Method = WebpEncodingMethod.Fastest,
            Quality = 0,
        }),
        Reading("PNG", "png", () => new PngDecoder()),
        Reading("TGA", "tga", () => new TgaDecoder()),
        Reading("BMP", "bmp", () => new BmpDecoder()),
        Reading("JPEG (LibJpeg.NET)", "jpg", () => new JpegDecoder()),
    ];

    private static byte[] SamplesOf(SixLabors.ImageSharp.Image<Rgb24> picture)
    {
        var samples = new byte[Side * RowBytes];
        picture.CopyPixelDataTo(samples);
        return samples;
    }

    private static byte[] Written(Action<Stream> write)
    {
        using var file = new MemoryStream(Side * RowBytes);
        write(file);
        return file.ToArray();
    }

    private static byte[] OurDeflate(byte[] plain)
    {
        const int Pieces = 8;
        var output = new byte[(Pieces * Deflater.MaxLength(plain.Length / Pieces)) + Zlib.FrameBytes];
        return output[..Zlib.Compress(new Deflater(), plain, output, Pieces)];
    }

    private static byte[] TheirDeflate(byte[] plain) => Written(file =>
    {
        using var zlib = new ZLibStream(file, CompressionLevel.Fastest, leaveOpen: true);
        zlib.Write(plain);
    });

    private string PathOf(string extension) => Path.Combine(folder, $"texture.{extension}");

    private Func<Func<Array>> On(string extension, Func<byte[], byte[]> work) => () =>
    {
        var file = File.ReadAllBytes(PathOf(extension));
        return () => work(file);
    };

    /// <summary>Each sample less the one a pixel before it, as the codecs filter their rows.</summary>
    private Func<Func<Array>> OnDifferences(Func<byte[], byte[]> work) => () =>
    {
        var samples = File.ReadAllBytes(PathOf("rgb"));
        var differences = samples.Select((sample, at) => (byte)(sample - samples[Math.Max(0, at - 3)])).ToArray();
        return () => work(differences);
    };

    private Contest Writing(string name, ImageFormat format, Func<IImageEncoder> encoder)
    {
        byte[] Ours(byte[] samples)
        {
            var image = new Image(new Size(Side, Side), new PixelFormat(3, SampleType.UInt8));
            for (var y = 0; y < Side; y++)
            {
                samples.AsSpan(y * RowBytes, RowBytes).CopyTo(image.Row(y));
            }

            return Written(file => ImageFormats.Write(image, format, file));
        }

        byte[] Theirs(byte[] samples)
        {
            using var picture = Picture.LoadPixelData<Rgb24>(samples, Side, Side);
            return Written(file => picture.Save(file, encoder()));
        }

        return new($"write {name}", "ImageSharp", On("rgb", Ours), On("rgb", Theirs)) { Encodes = true };
    }

    private Contest Reading(string name, string extension, Func<IImageDecoder> decoder)
    {
        byte[] Ours(byte[] file)
        {
            var (image, samples) = (ImageDecoder.Decode(name, new MemoryStream(file)), new byte[Side * RowBytes]);
            for (var y = 0; y < Side; y++)
            {
                image.Row(y).CopyTo(samples.AsSpan(y * RowBytes));
            }

            return samples;
        }

        byte[] Theirs(byte[] file)
        {
            using var picture = Picture.Load<Rgb24>(file, decoder());
            return SamplesOf(picture);
        }

        return new($"read {name}", "ImageSharp", On(extension, Ours), On(extension, Theirs));
    }
}
