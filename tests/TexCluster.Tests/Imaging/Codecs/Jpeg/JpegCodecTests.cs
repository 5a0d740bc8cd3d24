using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Imaging.Codecs.Png;

namespace TexCluster.Tests.Imaging.Codecs.Jpeg;

public sealed class JpegCodecTests
{
    [SkippableFact]
    public void OpenImageIO_reads_what_is_read_here_and_the_bytes_do_not_depend_on_the_strips()
    {
        using var folder = new ScratchFolder();
        var random = new Random(1);
        var paths = Enumerable.Range(0, 24).Select(trial => folder.PathOf($"{trial}.jpg")).ToArray();
        var images = paths.Select((path, trial) =>
        {
            var size = new Size(1 + random.Next(1 << random.Next(10)), random.Next(1, 200));
            var image = PngCodecTests.Ramps(size, new PixelFormat(1 + (2 * (trial % 2)), SampleType.UInt8), random);
            var file = PngCodecTests.Write(image, ImageFormat.Jpeg);
            Assert.Equal(file, PngCodecTests.WriteInStrips(image, ImageFormat.Jpeg, 96));
            File.WriteAllBytes(path, file);
            return image;
        }).ToArray();

        Assert.All(Oiio.ReadAll(paths), (read, trial) =>
        {
            Oiio.AssertSameSamples(read, Decode(File.ReadAllBytes(paths[trial])), 3.5f / 255);
            Assert.InRange(MeanError(images[trial], read), 0, 4);
        });
    }

    [Fact]
    public void Blocks_of_the_highest_contrast_survive_at_every_frequency()
    {
        var image = Textures.Draw(new Size(64, 64), Textures.Rgb, (x, y, channel) =>
        {
            var wave = Math.Cos(((x % 8) + 0.5) * (x / 8) * Math.PI / 8)
                * Math.Cos(((y % 8) + 0.5) * (y / 8) * Math.PI / 8);
            return (wave > 0) == (channel == 2) ? 1 : 0;
        });

        Oiio.AssertSameSamples(image, RoundTrip(image), 16f / 255);
    }

    [Fact]
    public void The_edges_of_partial_blocks_are_as_true_as_the_rest()
    {
        var image = Textures.Draw(new Size(67, 61), Textures.Rgb, (x, y, channel) =>
            0.6f + (0.15f * (MathF.Sin((x * MathF.Tau / 67) + channel) + MathF.Cos(y * MathF.Tau / 61))));

        Oiio.AssertSameSamples(image, RoundTrip(image), 4.5f / 255);
    }

    [Theory]
    [InlineData(4, 1, 8, "without alpha.*\\.png")]
    [InlineData(3, 2, 8, "16-bit RGB.*--depth 8")]
    [InlineData(1, 4, 8, "float grey.*--depth 8")]
    [InlineData(3, 1, 65_501, "65500.*65501x8")]
    public void What_JPEG_cannot_hold_is_refused_with_a_remedy(int channels, int bytes, int width, string expected)
    {
        var codec = ImageFormats.CodecOf(ImageFormats.FromFileName("out.JPEG"));
        var format = new PixelFormat(channels, (SampleType)bytes, HasAlpha: channels == 4);

        var error = Assert.Throws<BadInputException>(() => codec.Check("out.JPEG", new Size(width, 8), format));

        Assert.Matches($"out.JPEG.*{expected}", error.Message);
    }

    private static Image Decode(byte[] file) => ImageDecoder.Decode("moss.jpg", new MemoryStream(file));

    private static Image RoundTrip(Image image) => Decode(PngCodecTests.Write(image, ImageFormat.Jpeg));

    internal static double MeanError(Image first, Image second) =>
        255 * Textures.SamplesOf(first).Zip(Textures.SamplesOf(second), (a, b) => Math.Abs(a - b)).Average();
}
