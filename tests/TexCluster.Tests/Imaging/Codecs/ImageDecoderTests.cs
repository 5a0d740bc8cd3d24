using System.Buffers.Binary;
using System.IO.Hashing;
using SixLabors.ImageSharp.PixelFormats;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Codecs.Png;
using TexCluster.Imaging.Codecs.WebP;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Imaging.Codecs.Jpeg;
using TexCluster.Tests.Imaging.Codecs.Png;

namespace TexCluster.Tests.Imaging.Codecs;

public sealed class ImageDecoderTests
{
    [SkippableFact]
    public void OpenImageIO_finds_the_same_samples_in_PngSuite_and_in_the_copies_written_here()
    {
        using var folder = new ScratchFolder();
        var suite = Directory.GetFiles(Checkout.Shared("formats/png"), "*.png");
        var paths = suite.Where(path => !Path.GetFileName(path).StartsWith('x')).ToArray();
        var copies = paths.Select(path => folder.PathOf(Path.GetFileName(path))).ToArray();
        var images = paths.Select(path => Decode(File.ReadAllBytes(path))).ToArray();
        foreach (var (copy, image) in copies.Zip(images))
        {
            File.WriteAllBytes(copy, PngCodecTests.Write(image, ImageFormat.Png));
        }

        var expected = Oiio.ReadAll([.. paths, .. copies]);

        Assert.NotEmpty(paths);
        Assert.All(paths, (_, index) =>
        {
            Oiio.AssertSameSamples(expected[index], images[index]);
            Oiio.AssertSameSamples(expected[paths.Length + index], images[index]);
        });
    }

    [SkippableFact]
    public void Every_reference_JPEG_reads_as_Pillow_reads_it_with_its_inks_as_CMYK_or_YCCK()
    {
        // The last byte of Adobe's segment says which of the two the four channels are.
        using var folder = new ScratchFolder();
        var inks = File.ReadAllBytes(Checkout.Shared("formats/jpeg/pil_sample_cmyk.jpg"));
        inks[inks.AsSpan().IndexOf("\u000EAdobe"u8) + 12] ^= 2;
        File.WriteAllBytes(folder.PathOf("inks.jpg"), inks);
        string[] paths = [.. Directory.GetFiles(Checkout.Shared("formats/jpeg"), "*.jpg"), folder.PathOf("inks.jpg")];

        Assert.All(Pillow.ReadAll(paths), (expected, index) =>
        {
            var actual = Decode(File.ReadAllBytes(paths[index]));
            Assert.Equal((expected.Size, expected.Format), (actual.Size, actual.Format));

            // The standard leaves the upsampling of chroma to the decoder.
            Assert.InRange(JpegCodecTests.MeanError(expected, actual), 0, 1);
        });
    }

    [Fact]
    public void A_file_cut_at_any_byte_is_refused()
    {
        foreach (var file in new[] { SmallPng(), SmallJpeg() })
        {
            Assert.Equal(new Size(20, 12), Decode(file).Size);
            Assert.Contains("cut short", Refusal(file[..^20]));
            for (var length = 0; length < file.Length; length++)
            {
                Refusal(file[..length]);
            }
        }
    }

    [Fact]
    public void A_changed_byte_is_refused_in_a_PNG_and_never_crashes_the_JPEG_decoder()
    {
        var (png, jpeg) = (SmallPng(), SmallJpeg());
        for (var at = 0; at < png.Length; at++)
        {
            Refusal([.. png[..at], (byte)~png[at], .. png[(at + 1)..]]);
        }

        for (var at = 0; at < jpeg.Length; at++)
        {
            var error = Record.Exception(() => Decode([.. jpeg[..at], (byte)~jpeg[at], .. jpeg[(at + 1)..]]));
            Assert.True(error is null or BadInputException, $"byte {at}: {error}");
        }
    }

    [Fact]
    public void A_header_that_claims_too_many_pixels_is_refused_with_the_limit()
    {
        var png = new MemoryStream();
        PngWriter.Begin(png, PngHeader.For(new Size(60_000, 60_000), new PixelFormat(3, SampleType.UInt8)));
        var jpeg = SmallJpeg();
        var frame = jpeg.AsSpan().IndexOf<byte>([0xFF, 0xC0]);
        BinaryPrimitives.WriteUInt32BigEndian(jpeg.AsSpan(frame + 5), (60_000u << 16) + 60_000);

        Assert.Matches("60000x60000.*16384", Refusal(png.ToArray()));
        Assert.Matches("60000x60000.*16384", Refusal(jpeg));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("GIF89a", "GIF.*Convert it to PNG")]
    [InlineData("II*\0", "TIFF.*cut short")]
    [InlineData("8BPS", "Photoshop.*Convert it to PNG")]
    [InlineData("plain text", "not a PNG, JPEG")]
    public void Other_content_is_named(string content, string expected) =>
        Assert.Matches(expected, Refusal(System.Text.Encoding.ASCII.GetBytes(content)));

    [SkippableTheory]
    [InlineData("png", "P", "transparency=0", "LA", "")]
    [InlineData("jpg", "RGB", "", "L", "progressive=True")]
    [InlineData("webp", "RGBA", "lossless=True", "RGB", "")]
    public void A_mutated_file_is_read_or_refused(string format, string mode, string way, string mode2, string way2)
    {
        using var folder = new ScratchFolder();
        var paths = Pillow.WriteAll(folder, format, (mode, way), (mode2, way2));
        var fuzzer = new Fuzzer(format, Rounds: 300)
        {
            Mutate = (file, random) => WithChecksumsMended(Mutations.OfBytes(file, random)),
            Allowance = file => format == "webp"
                ? WebPDecoder.SizeOf(WebPContainer.Read(new MemoryStream(file))).Area * WebPDecoder.BytesPerPixel
                : 0,
        };

        fuzzer.Run(Array.ConvertAll(paths, File.ReadAllBytes), file => Decode(file));
    }

    /// <summary>Lets damage to a PNG get past the checksums of its chunks.</summary>
    private static byte[] WithChecksumsMended(byte[] file)
    {
        var rest = file is [0x89, _, _, _, _, _, _, _, ..] ? file.AsSpan(8) : [];
        while (rest.Length >= 12 && BinaryPrimitives.ReadInt32BigEndian(rest) is >= 0 and var length
            && length <= rest.Length - 12)
        {
            BinaryPrimitives.WriteUInt32BigEndian(rest[(8 + length)..], Crc32.HashToUInt32(rest[4..(8 + length)]));
            rest = rest[(12 + length)..];
        }

        return file;
    }

    private static Image Decode(byte[] file) => ImageDecoder.Decode("moss.img", new MemoryStream(file));

    private static string Refusal(byte[] file)
    {
        var message = Assert.Throws<BadInputException>(() => Decode(file)).Message;
        Assert.StartsWith("moss.img", message);
        return message;
    }

    private static byte[] SmallPng() => PngCodecTests.Write(
        PngCodecTests.Ramps(new Size(20, 12), new PixelFormat(3, SampleType.UInt8), new Random(3)), ImageFormat.Png);

    private static byte[] SmallJpeg()
    {
        using var image = SixLabors.ImageSharp.Image.Load<Rgb24>(SmallPng());
        var file = new MemoryStream();
        image.Save(file, new SixLabors.ImageSharp.Formats.Jpeg.JpegEncoder());
        return file.ToArray();
    }
}
