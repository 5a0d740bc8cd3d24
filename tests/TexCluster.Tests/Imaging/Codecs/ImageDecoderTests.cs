using System.Buffers.Binary;
using System.Diagnostics;
using SixLabors.ImageSharp.PixelFormats;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Codecs.Png;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Imaging.Codecs;

public sealed class ImageDecoderTests
{
    private const string Python = "/usr/bin/python3";

    /// <summary>Saves each file, upright and as grey or RGB, as an array of bytes.</summary>
    private const string PillowScript = """
        import os, sys
        try:
            from PIL import Image, ImageOps
        except ImportError:
            sys.exit(77)
        for path in sys.argv[2:]:
            image = ImageOps.exif_transpose(Image.open(path))
            image = image if image.mode == 'L' else image.convert('RGB')
            open(os.path.join(sys.argv[1], os.path.basename(path)), 'wb').write(image.tobytes())
        """;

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

        var expected = ReadWithOiiotool([.. paths, .. copies]);

        Assert.NotEmpty(paths);
        Assert.All(paths, (path, index) =>
        {
            Assert.Equal(expected[path], Pixels(images[index]));
            Assert.Equal(expected[copies[index]], Pixels(images[index]));
        });
    }

    [SkippableFact]
    public void Every_reference_JPEG_reads_as_Pillow_reads_it()
    {
        var paths = Directory.GetFiles(Checkout.Shared("formats/jpeg"), "*.jpg");
        Skip.IfNot(File.Exists(Python), "Python is absent.");
        using var folder = new ScratchFolder();
        using var pillow = Process.Start(Python, ["-c", PillowScript, folder.Root, .. paths]);
        pillow.WaitForExit();
        Skip.If(pillow.ExitCode == 77, "Pillow is absent.");

        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
        {
            var expected = File.ReadAllBytes(folder.PathOf(Path.GetFileName(path)));
            var actual = PngCodecTests.Write(Decode(File.ReadAllBytes(path)), ImageFormat.Raw);
            Assert.Equal(expected.Length, actual.Length);

            // The standard leaves the upsampling of chroma to the decoder.
            Assert.InRange(expected.Zip(actual, (a, b) => Math.Abs(a - b)).Average(), 0, 1);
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
    [InlineData("II*\0", "TIFF.*Convert it to PNG")]
    [InlineData("RIFF1234WEBP", "WebP.*Convert it to PNG")]
    [InlineData("plain text", "not a PNG, JPEG")]
    public void Other_content_is_named(string content, string expected) =>
        Assert.Matches(expected, Refusal(System.Text.Encoding.ASCII.GetBytes(content)));

    /// <summary>Each file's pixels, as their integer samples with spaces between.</summary>
    private static Dictionary<string, List<string>> ReadWithOiiotool(string[] paths)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Skip.IfNot(folders.Any(folder => File.Exists(Path.Combine(folder, "oiiotool"))), "oiiotool is absent.");
        using var tool = Process.Start(
            new ProcessStartInfo("oiiotool", ["--no-autopremult", "--dumpdata", .. paths])
            {
                RedirectStandardOutput = true,
            });

        var files = new Dictionary<string, List<string>>();
        List<string> pixels = [];
        while (tool.StandardOutput.ReadLine() is { } line)
        {
            var parts = line.Split(": ", StringSplitOptions.TrimEntries);
            if (parts[0].StartsWith("Pixel (", StringComparison.Ordinal))
            {
                pixels.Add(parts[1].Split(" (")[0]);
            }
            else
            {
                files[parts[0]] = pixels = [];
            }
        }

        return files;
    }

    private static List<string> Pixels(Image image)
    {
        var bytes = PngCodecTests.Write(image, ImageFormat.Raw);
        var samples = image.Format.SampleType == SampleType.UInt16
            ? bytes.Chunk(sizeof(ushort)).Select(pair => (int)BitConverter.ToUInt16(pair))
            : bytes.Select(sample => (int)sample);
        return [.. samples.Chunk(image.Format.Channels).Select(pixel => string.Join(' ', pixel))];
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
