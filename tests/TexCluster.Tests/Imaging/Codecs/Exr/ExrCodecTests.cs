using System.IO.Compression;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Imaging.Codecs.Png;
using static TexCluster.Tests.Imaging.Codecs.Exr.HandmadeExr;

namespace TexCluster.Tests.Imaging.Codecs.Exr;

public sealed class ExrCodecTests
{
    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void Oiiotool_reads_back_the_samples_with_their_alpha_multiplied_in(bool half)
    {
        using var folder = new ScratchFolder();
        var images = new Size[] { new(1, 1), new(3, 16), new(131, 77) }
            .SelectMany(size => Enumerable.Range(1, 4).Select(channels => Blobs(size, channels))).ToArray();
        var paths = images.Select((_, index) => folder.PathOf($"{index}.exr")).ToArray();
        foreach (var (image, path) in images.Zip(paths))
        {
            File.WriteAllBytes(path, PngCodecTests.Write(image, half ? ImageFormat.ExrHalf : ImageFormat.Exr));
        }

        foreach (var (image, read) in images.Zip(Oiio.ReadAll(paths)))
        {
            var expected = Textures.SamplesOf(image).Chunk(image.Format.Channels)
                .SelectMany(pixel => image.Format.HasAlpha
                    ? pixel[..^1].Select(sample => sample * pixel[^1]).Append(pixel[^1])
                    : pixel);
            Assert.Equal(expected.Select(sample => half ? (float)(Half)sample : sample), Textures.SamplesOf(read));
        }
    }

    [Fact]
    public void The_bytes_depend_neither_on_the_strips_nor_on_whether_the_output_can_seek()
    {
        var image = Blobs(new Size(37, 150), 4);
        var codec = ImageFormats.CodecOf(ImageFormats.FromFileName("out.EXR"));
        using var packed = new MemoryStream();
        using (var unseekable = new GZipStream(packed, CompressionLevel.NoCompression, leaveOpen: true))
        {
            var writer = codec.Begin(unseekable, image.Size, image.Format);
            writer.Append(codec.Encode(image.Crop(new Window(0, 0, 37, 96))));
            writer.Append(codec.Encode(image.Crop(new Window(0, 96, 37, 54))));
            writer.Finish();
        }

        using var file = new MemoryStream();
        using var unpacked = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        unpacked.CopyTo(file);
        Assert.Equal(PngCodecTests.Write(image, ImageFormat.Exr), file.ToArray());
    }

    [Fact]
    public void Any_float_comes_back_bit_for_bit()
    {
        var random = new Random(1);
        for (var round = 0; round < 40; round++)
        {
            var size = new Size(random.Next(1, 90), random.Next(1, 70));
            var image = PngCodecTests.Ramps(size, new PixelFormat(round % 2 == 0 ? 1 : 3, SampleType.Float32), random);

            var read = ExrDecoderTests.Read(PngCodecTests.Write(image, ImageFormat.Exr)).Image;
            Assert.Equal(Textures.BytesOf(image), Textures.BytesOf(read));
        }
    }

    [Fact]
    public void Every_half_comes_back_whatever_its_alpha()
    {
        var random = new Random(1);
        var lines = Enumerable.Range(0, 256).Select(y => (float[])
        [
            .. Enumerable.Range(0, 256).Select(x => x % 9 == 0 ? 0 : (float)(Half)MathF.Pow(random.NextSingle(), 6)),
            .. Enumerable.Range(0, 256).Select(x => (float)BitConverter.Int16BitsToHalf((short)((256 * y) + x))),
        ]);
        var first = ExrDecoderTests.Read(
            new HandmadeExr(256, 256, "A", "Y").Build([.. lines.Select((line, y) => Block(y, Bytes(line)))])).Image;

        var second = ExrDecoderTests.Read(PngCodecTests.Write(first, ImageFormat.ExrHalf)).Image;

        Oiio.AssertSameSamples(first, second, tolerance: 0);
    }

    [SkippableFact]
    public void Light_without_alpha_is_named_and_written_back()
    {
        using var folder = new ScratchFolder();
        var file = ExrDecoderTests.Read(new HandmadeExr(3, 1, "A", "Y").Build(Block(0, Bytes(0, 0.5f, 0, 7, 1, 0))));
        File.WriteAllBytes(folder.PathOf("out.exr"), PngCodecTests.Write(file.Image, ImageFormat.Exr));

        Assert.Equal([7, 0, 2, 0.5f, 0, 0], Textures.SamplesOf(file.Image));
        Assert.Contains("alpha is 0, in 1 of", Assert.Single(file.Warnings));
        Assert.Equal([7, 0, 1, 0.5f, 0, 0], Textures.SamplesOf(Oiio.Read(folder.PathOf("out.exr"))));
    }

    [Fact]
    public void The_hidden_colour_of_a_cut_out_does_not_glow()
    {
        var image = Textures.Draw(new Size(1, 1), new(2, SampleType.Float32, HasAlpha: true), (_, _, at) => 1 - at);

        var read = ExrDecoderTests.Read(PngCodecTests.Write(image, ImageFormat.Exr));

        Assert.Equal([0, 0], Textures.SamplesOf(read.Image));
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData(65_520f)]
    [InlineData(-1e30f)]
    public void A_value_too_large_for_half_is_refused(float value)
    {
        var image = Textures.Draw(new Size(2, 2), new(1, SampleType.Float32), (x, y, _) => x * y * value);

        var refusal = Assert.Throws<BadInputException>(() => PngCodecTests.Write(image, ImageFormat.ExrHalf));
        Assert.Contains("--depth float", refusal.Message);
    }

    [Theory]
    [InlineData(8, 3, 2)]
    [InlineData(8, 5, 4)]
    [InlineData(3_000_000, 3, 4)]
    public void An_image_that_the_format_cannot_hold_is_refused(int width, int channels, int sampleBytes)
    {
        var format = new PixelFormat(channels, (SampleType)sampleBytes);

        var refusal = Assert.Throws<BadInputException>(
            () => ImageFormats.CodecOf(ImageFormat.Exr).Check("out.exr", new Size(width, 8), format));
        Assert.Contains("out.exr", refusal.Message);
    }

    private static Image Blobs(Size size, int channels) =>
        Textures.Blobs(size, new PixelFormat(channels, SampleType.Float32, HasAlpha: channels % 2 == 0));
}
