using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Codecs.Tiff;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Imaging.Codecs.Tiff;

public sealed class TiffCodecTests
{
    private static readonly PixelFormat[] Formats =
    [
        .. from type in Enum.GetValues<SampleType>()
           from channels in Enumerable.Range(1, 4)
           select new PixelFormat(channels, type, HasAlpha: channels % 2 == 0),
    ];

    [Fact]
    public void Any_samples_and_profile_survive_and_the_bytes_ignore_strips_and_seeking()
    {
        var random = new Random(1);
        foreach (var format in Formats.Concat(Formats).Concat(Formats))
        {
            var image = new Image(new Size(1 + random.Next(1 << random.Next(13)), random.Next(1, 140)), format);
            for (var y = 0; y < image.Height; y += 2)
            {
                random.NextBytes(image.Row(y));
            }

            var profile = random.GetItems<byte>([1, 2, 3], random.Next(12));
            var file = CodecChecks.Write(new TiffCodec(), image, profile: profile);
            var read = CodecChecks.Read(file);

            Assert.Equal((image.Size, format), (read.Image.Size, read.Image.Format));
            Assert.True(Textures.BytesOf(image).SequenceEqual(Textures.BytesOf(read.Image)));
            Assert.Equal(profile, read.Profile);
            Assert.Empty(read.Warnings);
            Assert.Equal(file, CodecChecks.Write(new TiffCodec(), image, 96, seeks: false, profile));
        }
    }

    [SkippableFact]
    public void Oiiotool_reads_every_depth_back_from_classic_and_big_files()
    {
        using var folder = new ScratchFolder();
        var images = Formats.Concat(Formats).Select(format => Textures.Blobs(new Size(53, 70), format)).ToArray();
        var paths = images.Select((_, index) => folder.PathOf($"{index}.tif")).ToArray();
        for (var index = 0; index < images.Length; index++)
        {
            var codec = index < Formats.Length ? new TiffCodec() : new TiffCodec(classicLimit: 0);
            File.WriteAllBytes(paths[index], CodecChecks.Write(codec, images[index]));
        }

        Assert.All(images.Zip(Oiio.ReadAll(paths)), pair => Oiio.AssertSameSamples(pair.First, pair.Second));
    }

    [Fact]
    public void A_file_becomes_BigTIFF_one_byte_past_the_limit()
    {
        var image = Textures.Blobs(new Size(40, 100), Textures.Rgb);
        var classic = CodecChecks.Write(new TiffCodec(), image);
        var big = CodecChecks.Write(new TiffCodec(classic.Length - 1), image);

        Assert.Equal(classic, CodecChecks.Write(new TiffCodec(classic.Length), image));
        Assert.Equal((42, 43), (classic[2], big[2]));
        Assert.Equal(Textures.BytesOf(image), Textures.BytesOf(CodecChecks.Read(big).Image));
    }

    [Fact]
    public void Five_channels_are_refused_by_name()
    {
        var codec = ImageFormats.CodecOf(ImageFormats.FromFileName("a.TIFF"));
        var refusal = Assert.Throws<BadInputException>(
            () => codec.Check("a.TIFF", new Size(1, 1), new PixelFormat(5, SampleType.UInt8)));

        Assert.Matches("a.TIFF: TIFF .* 1 to 4 channels", refusal.Message);
    }
}
