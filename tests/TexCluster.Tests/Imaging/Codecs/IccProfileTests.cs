using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Codecs.Png;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Imaging.Codecs.Png;

namespace TexCluster.Tests.Imaging.Codecs;

public sealed class IccProfileTests
{
    private static readonly Image Picture = Textures.Blobs(new Size(20, 12), Textures.Rgb);

    [SkippableTheory]
    [InlineData("png")]
    [InlineData("jpg")]
    [InlineData("webp")]
    public void A_long_profile_passes_to_Pillow_and_back_from_it(string extension)
    {
        using var folder = new ScratchFolder();
        string[] paths = [folder.PathOf($"ours.{extension}"), folder.PathOf($"theirs.{extension}")];
        var profile = Profile("RGB "u8, 150_001);
        File.WriteAllBytes(paths[0], Write(ImageFormats.FromFileName(paths[0]), profile));

        const string Script = """
            image = PIL.Image.open(given[0])
            image.save(given[1], icc_profile=image.info['icc_profile'])
            answer = 0
            """;
        PythonOracle.Ask<int>("PIL.Image", Script, paths);

        Assert.All(paths, path =>
        {
            var file = Read(File.ReadAllBytes(path));
            Assert.Equal(profile, file.Profile);
            Assert.Empty(file.Warnings);
        });
    }

    [Theory]
    [InlineData("a.png")]
    [InlineData("a.jpg")]
    [InlineData("a.webp")]
    public void A_profile_of_another_colour_space_is_not_written(string name)
    {
        var format = ImageFormats.FromFileName(name);

        Assert.Equal(Write(format, []), Write(format, Profile("GRAY"u8, 200)));
    }

    [SkippableFact]
    public void The_profile_of_a_CMYK_JPEG_is_left_out_with_a_warning()
    {
        const string Script = """
            file = io.BytesIO()
            PIL.Image.new('CMYK', (8, 8)).save(file, 'JPEG', icc_profile=base64.b64decode(given))
            answer = base64.b64encode(file.getvalue()).decode()
            """;

        var file = PythonOracle.Ask<byte[]>("base64, io, PIL.Image", Script, Profile("CMYK"u8, 200));

        AssertLeftOut(file, "is CMYK; it was converted to RGB without a colour profile");
    }

    [Fact]
    public void A_JPEG_profile_that_lacks_a_part_is_left_out_with_a_warning()
    {
        var file = Write(ImageFormat.Jpeg, Profile("RGB "u8, 70_000));
        file[file.AsSpan().LastIndexOf("ICC_PROFILE"u8)] = 0;

        AssertLeftOut(file, "is damaged");
    }

    [Fact]
    public void A_PNG_profile_that_is_damaged_or_inflates_past_the_limit_is_left_out_with_a_warning()
    {
        const int HeaderEnd = 33;
        var plain = Write(ImageFormat.Png, []);
        var sound = PngProfile.Pack(Profile("RGB "u8, 2000));
        byte[][] faults = [PngProfile.Pack(new byte[IccProfile.MaxBytes + 1]), [1, 0, 0, 9, 9, 9], sound[..^500]];
        foreach (var packed in faults)
        {
            var chunk = new MemoryStream();
            PngChunk.Write(chunk, "iCCP"u8, packed);

            AssertLeftOut([.. plain[..HeaderEnd], .. chunk.ToArray(), .. plain[HeaderEnd..]], "is damaged, or longer");
        }
    }

    private static void AssertLeftOut(byte[] bytes, string cause)
    {
        var file = Read(bytes);
        Assert.Empty(file.Profile);
        Assert.Matches($"^moss.img .*{cause}", Assert.Single(file.Warnings));
    }

    /// <summary>Noise under the fields of a header that say what it is.</summary>
    private static byte[] Profile(ReadOnlySpan<byte> space, int length)
    {
        var profile = new byte[length];
        new Random(1).NextBytes(profile);
        System.Buffers.Binary.BinaryPrimitives.WriteInt32BigEndian(profile, length);
        space.CopyTo(profile.AsSpan(16));
        "acsp"u8.CopyTo(profile.AsSpan(36));
        return profile;
    }

    private static byte[] Write(ImageFormat format, byte[] profile) =>
        PngCodecTests.WriteInStrips(Picture, format, IStripCodec.RowGranule, profile);

    private static ImageFile Read(byte[] file) => ImageDecoder.Read("moss.img", new MemoryStream(file));
}
