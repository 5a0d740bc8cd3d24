using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Codecs.Tga;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Imaging.Codecs.Tga;

public sealed class TgaTests
{
    [SkippableFact]
    public void Every_public_file_has_the_samples_that_Pillow_reads_and_its_first_half_is_refused()
    {
        var paths = Directory.GetFiles(Checkout.Shared("formats/tga"), "*.tga");
        Assert.NotEmpty(paths);
        Assert.All(paths.Zip(Pillow.ReadAll(paths)), pair =>
        {
            var file = File.ReadAllBytes(pair.First);
            Oiio.AssertSameSamples(pair.Second, CodecChecks.Read(file).Image);
            CodecChecks.AssertRefused(file[..(file.Length / 2)], "TGA file that is cut short");
        });
    }

    [SkippableFact]
    public void Every_channel_count_is_read_back_by_three_readers_and_the_bytes_ignore_strips_and_seeking()
    {
        using var folder = new ScratchFolder();
        var images = Enumerable.Range(1, 4)
            .Select(count => Textures.Blobs(new Size(33, 70), new PixelFormat(count, SampleType.UInt8, count % 2 == 0)))
            .ToArray();
        var paths = Array.ConvertAll(images, image => folder.PathOf($"{image.Format.Channels}.tga"));
        foreach (var (image, path) in images.Zip(paths))
        {
            var codec = ImageFormats.CodecOf(ImageFormats.FromFileName(path));
            File.WriteAllBytes(path, CodecChecks.Write(codec, image));

            Assert.Equal(File.ReadAllBytes(path), CodecChecks.Write(codec, image, 64, seeks: false));
            Oiio.AssertSameSamples(image, CodecChecks.Read(path).Image);
        }

        Assert.All(images.Zip(Pillow.ReadAll(paths)), pair => Oiio.AssertSameSamples(pair.First, pair.Second));
        Assert.All(images.Zip(Oiio.ReadAll(paths)), pair => Oiio.AssertSameSamples(pair.First, pair.Second));
    }

    [Theory]
    [InlineData(3, 8, 0x00, "01020304", "03040102")]
    [InlineData(3, 8, 0x10, "01020304", "04030201")]
    [InlineData(3, 8, 0x30, "01020304", "02010403")]
    [InlineData(11, 8, 0x20, "8207 0009", "07070709")]
    [InlineData(10, 15, 0x20, "811F00 81007C", "0000FF 0000FF FF0000 FF0000")]
    [InlineData(10, 16, 0x21, "81E083 81E003", "00FF00FF 00FF00FF 00FF0000 00FF0000")]
    [InlineData(10, 16, 0x21, "83E003", "00FF00 00FF00 00FF00 00FF00")]
    [InlineData(10, 32, 0x20, "8301020300", "030201 030201 030201 030201")]
    [InlineData(10, 32, 0x20, "8301020380", "03020180 03020180 03020180 03020180")]
    [InlineData(10, 32, 0x28, "83010203FF", "030201FF 030201FF 030201FF 030201FF")]
    public void Origins_runs_and_alpha_bits_are_followed(
        byte type, byte bits, byte descriptor, string data, string read)
    {
        var image = CodecChecks.Read(Build(type, bits, descriptor, data)).Image;

        Assert.Equal(read.Replace(" ", ""), Convert.ToHexString(Textures.BytesOf(image)));
    }

    [Fact]
    public void A_palette_may_start_at_any_index_and_hold_alpha()
    {
        var file = Build(9, 16, 0x28, "01020304 05060708 810001 810101");
        (file[1], file[4], file[5], file[7]) = (1, 1, 2, 32);

        Assert.Equal(
            "03020104030201040706050807060508", Convert.ToHexString(Textures.BytesOf(CodecChecks.Read(file).Image)));
        file[3] = 1;
        CodecChecks.AssertRefused(file, "colour 256");
    }

    [Fact]
    public void Alpha_that_the_extension_area_calls_premultiplied_is_straightened()
    {
        var pixels = Build(11, 16, 0x28, "831433");
        byte[] file = [.. pixels, .. new byte[494], 4, (byte)pixels.Length, .. new byte[7], .. "TRUEVISION-XFILE.\0"u8];

        Assert.Equal([100, 51], Textures.BytesOf(CodecChecks.Read(file).Image)[..2]);
    }

    [Fact]
    public void A_header_that_claims_60000_pixels_a_side_is_refused()
    {
        var file = Build(3, 8, 0, "01020304");
        (file[12], file[13], file[14], file[15]) = (0x60, 0xEA, 0x60, 0xEA);

        CodecChecks.AssertRefused(file, "60000x60000");
    }

    [Theory]
    [InlineData(65_536, 1, "at most 65535")]
    [InlineData(16, 2, "8 bits, and this image is 16-bit")]
    public void What_TGA_cannot_hold_is_refused(int width, int sampleBytes, string cause)
    {
        var refusal = Assert.Throws<BadInputException>(
            () => new TgaCodec().Check("a.tga", new Size(width, 1), new PixelFormat(3, (SampleType)sampleBytes)));

        Assert.Matches($"a.tga.*{cause}", refusal.Message);
    }

    [SkippableFact]
    public void A_mutated_file_is_read_or_refused()
    {
        using var folder = new ScratchFolder();
        var paths = Pillow.WriteAll(
            folder, "tga", ("P", ""), ("P", "rle=True"), ("LA", ""), ("RGB", "rle=True"), ("RGBA", "rle=True"));

        CodecChecks.AssertMutantsAreReadOrRefused("TGA", Array.ConvertAll(paths, File.ReadAllBytes));
    }

    /// <summary>A file of 2x2 pixels.</summary>
    private static byte[] Build(byte type, byte bits, byte descriptor, string data) =>
        [0, 0, type, .. new byte[9], 2, 0, 2, 0, bits, descriptor, .. Convert.FromHexString(data.Replace(" ", ""))];
}
