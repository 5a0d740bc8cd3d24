using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Imaging.Codecs.Png;
using static TexCluster.Tests.Imaging.Codecs.Exr.HandmadeExr;

namespace TexCluster.Tests.Imaging.Codecs.Exr;

public sealed class ExrDecoderTests : IDisposable
{
    private static readonly string[] Compressions = ["none", "rle", "zips", "zip", "piz", "pxr24"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Every_lossless_public_test_file_is_read_as_oiiotool_reads_it()
    {
        var files = Directory.GetFiles(Checkout.Shared("formats/exr"), "*.exr")
            .Where(path => !Path.GetFileName(path).Contains("dwa", StringComparison.Ordinal))
            .ToArray();

        Assert.NotEmpty(files);
        AssertFirstImageReadAsByOiiotool(files);
    }

    [SkippableTheory]
    [InlineData("-d half")]
    [InlineData("-d float")]
    [InlineData("-d half --tile 16 24")]
    [InlineData("-d float --tile 64 64")]
    [InlineData("-d half -d G=float --origin -7+11")]
    [InlineData("-d half --attrib openexr:lineOrder decreasingY")]
    [InlineData("-d float --origin +5-9 --tile 16 16 --attrib openexr:lineOrder decreasingY")]
    public void Every_compression_is_read_as_oiiotool_reads_it(string options) =>
        AssertReadAsByOiiotool(WriteEveryCompression(new Size(75, 53), options));

    [SkippableFact]
    public void Piz_blocks_of_over_sixteen_thousand_values_are_read()
    {
        var random = new Random(1);
        var source = WriteSource(Textures.Draw(new Size(1001, 35), new(1, SampleType.Float32), (x, y, _) =>
            (float)BitConverter.Int16BitsToHalf((short)(x + (900 * y) + random.Next(3)))));
        var path = folder.PathOf("piz.exr");
        Oiio.Run(source, "-d", "half", "--compression", "piz", "-o", path);

        Assert.InRange(new FileInfo(path).Length, 0, 1001 * 35);
        AssertReadAsByOiiotool([path]);
    }

    [SkippableFact]
    public void A_flat_image_is_read_however_well_it_compresses()
    {
        var paths = Compressions.Select(method => folder.PathOf($"{method}.exr")).ToArray();
        Oiio.Run(
        [
            "--create", "16384x32", "1", "-d", "float",
            .. Compressions.Zip(paths).SelectMany(pair => new[] { "--compression", pair.First, "-o", pair.Second }),
        ]);

        Assert.All(paths, path => Assert.Equal([0f], Textures.SamplesOf(Read(path).Image).Distinct()));
    }

    [SkippableFact]
    public void A_mip_map_is_read_at_its_largest_level()
    {
        var path = folder.PathOf("mip.exr");
        Oiio.Run("--pattern", "noise", "100x70", "3", "-d", "half", "-otex", path);

        Assert.Contains("MIP-map", Oiio.Run("--info", "-v", path));
        AssertFirstImageReadAsByOiiotool([path]);
    }

    [SkippableTheory]
    [InlineData("-d half", true)]
    [InlineData("-d float", false)]
    [InlineData("-d half -d G=float", false)]
    public void A_file_is_half_only_if_every_channel_is(string options, bool isHalf)
    {
        var file = Read(Make($"--create 4x4 3 {options}"));

        Assert.Equal(("OpenEXR", isHalf), (file.Format, file.IsHalf));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("Y", "Y")]
    [InlineData("A", "A")]
    [InlineData("height.V", "height.V")]
    [InlineData("A Y", "Y A")]
    [InlineData("A depth", "depth A")]
    [InlineData("Y Z", "Y")]
    [InlineData("B G R", "R G B")]
    [InlineData("A B G R Z", "R G B A")]
    [InlineData("N.X N.Y N.Z", "N.X N.Y N.Z")]
    [InlineData("Z rgb.blue rgb.green rgb.red", "rgb.red rgb.green rgb.blue")]
    [InlineData("AO.B AO.G AO.R B G R", "R G B")]
    [InlineData("AO.B AO.G AO.R Combined.B Combined.G Combined.R", "Combined.R Combined.G Combined.B")]
    public void One_layer_is_read_and_the_other_channels_are_named(string stored, string read)
    {
        var (names, wanted) = (stored.Split(' '), read.Split(' '));
        float ValueOf(string name) => name == "A" ? 1 : 2 + Array.IndexOf(names, name);

        var file = Read(new HandmadeExr(1, 1, names).Build(Block(0, Bytes([.. names.Select(ValueOf)]))));

        Assert.Equal(wanted.Select(ValueOf), Textures.SamplesOf(file.Image));
        Assert.Equal(wanted.Length is 2 or 4, file.Image.Format.HasAlpha);
        Assert.Equal(
            names.Length > wanted.Length ? [$"Left out: {string.Join(", ", names.Except(wanted))}."] : [],
            file.Warnings.Select(warning => warning[warning.IndexOf("Left", StringComparison.Ordinal)..]));
    }

    [Fact]
    public void Colour_whose_alpha_is_zero_everywhere_is_read_as_opaque_with_a_warning()
    {
        var file = Read(new HandmadeExr(2, 1, "A", "Y").Build(Block(0, Bytes(0f, 0, 7, 0))));

        Assert.Equal(new PixelFormat(1, SampleType.Float32), file.Image.Format);
        Assert.Equal([7, 0], Textures.SamplesOf(file.Image));
        Assert.Contains("opaque", file.Warnings[0]);
    }

    [SkippableTheory]
    [InlineData("--scanline")]
    [InlineData("--tile 16 16")]
    public void The_first_part_is_read_and_the_others_are_named(string layout)
    {
        var path = Make("--pattern noise 40x40 3 --attrib oiio:subimagename first " +
            $"--create 40x40 1 --attrib oiio:subimagename second --siappend -d half {layout} -a");

        AssertFirstImageReadAsByOiiotool([path]);
        Assert.EndsWith("Left out: second.", Assert.Single(Read(path).Warnings));
    }

    [Theory]
    [InlineData("displayWindow", "display window")]
    [InlineData("chromaticities", "primaries")]
    public void What_the_output_will_not_carry_is_named(string attribute, string words)
    {
        var file = new HandmadeExr(1, 1, "Y").With(attribute, "any", Bytes(1f, 0, 0, 1, 0, 0, 0.3f, 0.3f));

        Assert.Contains(words, Assert.Single(Read(file.Build(Block(0, Bytes(1f)))).Warnings));
    }

    [SkippableTheory]
    [InlineData("-d half --compression b44", "B44")]
    [InlineData("-d uint32", "integers")]
    [InlineData("-d half --ch U=R,V=G", "U, V")]
    public void An_unsupported_file_is_named_with_a_command_that_converts_it(string options, string cause) =>
        AssertRefusedAndConverted(Make($"--pattern noise 20x20 3 {options}"), cause);

    [SkippableFact]
    public void A_deep_file_is_named_with_a_command_that_converts_it()
    {
        var path = folder.PathOf("deep.exr");
        var deep = new HandmadeExr(1, 1, "A", "B", "G", "R", "Z") { Flags = 0x800 }
            .With("type", "string", [.. "deepscanline"u8])
            .With("version", "int", Bytes(1));
        File.WriteAllBytes(
            path, deep.Build([.. Bytes(0), .. Bytes(4L, 20, 20), .. Bytes(1), .. Bytes(1f, 2, 3, 4, 5)]));

        Assert.Equal([4, 3, 2, 1], Textures.SamplesOf(AssertRefusedAndConverted(path, "deep")));
    }

    [Theory]
    [InlineData("BY RY Y", "luminance-chroma")]
    [InlineData("Coarse Y", "Coarse is subsampled")]
    public void Subsampled_channels_are_refused_by_name(string channels, string cause) =>
        Assert.Contains(cause, Refusal(new HandmadeExr(2, 2, channels.Split(' ')).Build()));

    [Theory]
    [InlineData(60_000, 0, "at most 16384")]
    [InlineData(16_384, 0, "cut short")]
    [InlineData(16_384, 512, "wrong amount of data")]
    public void A_small_file_that_claims_a_large_image_is_refused_before_allocating(int side, int blocks, string cause)
    {
        const byte Piz = 4;
        var file = new HandmadeExr(side, side, "B", "G", "R").With("compression", "compression", [Piz])
            .Build([.. Enumerable.Range(0, blocks).Select(i => Block(32 * i, new byte[40]))]);

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(cause, Refusal(file));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void A_tile_too_large_for_a_buffer_is_refused()
    {
        var file = new HandmadeExr(16_384, 16_384, "B", "G", "R") { Flags = 0x200 }
            .With("tiles", "tiledesc", [.. Bytes(16_384, 16_384), 0]);

        Assert.Contains("256 MB", Refusal(file.Build()));
    }

    [Fact]
    public void A_file_cut_anywhere_is_refused()
    {
        var image = Textures.Blobs(new Size(9, 20), new(3, SampleType.Float32));
        var file = PngCodecTests.Write(image, ImageFormat.ExrHalf);

        for (var length = 4; length < file.Length; length++)
        {
            Assert.Contains("cut short", Refusal(file[..length]));
        }
    }

    [SkippableTheory]
    [InlineData("-d half -d G=float")]
    [InlineData("-d half --tile 16 16")]
    [InlineData("-d half --dup --siappend -a")]
    public void A_mutated_file_is_read_or_refused(string options) => CodecChecks.AssertMutantsAreReadOrRefused(
        $"EXR {options}", [.. WriteEveryCompression(new Size(41, 35), options).Select(File.ReadAllBytes)]);

    internal static ImageFile Read(byte[] file) => ImageDecoder.Read("in.exr", new MemoryStream(file));

    private static ImageFile Read(string path) => Read(File.ReadAllBytes(path));

    private static string Refusal(byte[] file)
    {
        var message = Assert.Throws<BadInputException>(() => Read(file)).Message;
        Assert.StartsWith("in.exr ", message);
        return message;
    }

    /// <summary>Exactly, which holds where alpha is absent, 0 or 1.</summary>
    private static void AssertReadAsByOiiotool(string[] paths, string[] twins = null) => Assert.All(
        paths.Zip(Oiio.ReadAll(twins ?? paths)),
        pair => Oiio.AssertSameSamples(WithoutEmptyAlpha(pair.Second), Read(pair.First).Image, tolerance: 0));

    private static Image WithoutEmptyAlpha(Image image)
    {
        var pixels = image.Format.Channels == 4 ? Textures.SamplesOf(image).Chunk(4).ToArray() : null;
        return pixels?.All(pixel => pixel[3] == 0) == true
            ? Textures.Draw(image.Size, new(3, SampleType.Float32), (x, y, at) => pixels[(y * image.Width) + x][at])
            : image;
    }

    private void AssertFirstImageReadAsByOiiotool(string[] paths)
    {
        var twins = paths.Select((_, index) => folder.PathOf($"first-{index}.exr")).ToArray();
        Oiio.Run(
        [
            "--compression", "none", "--scanline",
            .. paths.Zip(twins)
                .SelectMany(pair => new[] { pair.First, "--subimage", "0", "--unmip", "-o", pair.Second }),
        ]);
        AssertReadAsByOiiotool(paths, twins);
    }

    private string WriteSource(Image image)
    {
        var path = folder.PathOf("source.exr");
        File.WriteAllBytes(path, PngCodecTests.Write(image, ImageFormat.Exr));
        return path;
    }

    private Image AssertRefusedAndConverted(string path, string cause)
    {
        var (message, converted) = (Refusal(File.ReadAllBytes(path)), folder.PathOf("out.exr"));
        Assert.Contains(cause, message);

        var command = message.Split("oiiotool ")[1].Split(' ');
        Oiio.Run([.. command.Select(word => word switch { "in.exr" => path, "out.exr" => converted, _ => word })]);
        return Read(converted).Image;
    }

    private string Make(string arguments)
    {
        var path = folder.PathOf("made.exr");
        Oiio.Run([.. arguments.Split(' '), "-o", path]);
        return path;
    }

    /// <summary>Noise of few levels beside a flat area, which every method shortens and so has to decode.</summary>
    private string[] WriteEveryCompression(Size size, string options)
    {
        var random = new Random(1);
        var source = WriteSource(
            Textures.Draw(size, new(3, SampleType.Float32), (x, y, _) => x > 2 * y ? 256 + (2 * random.Next(9)) : 0));

        var paths = Compressions.Select(method => folder.PathOf($"{method}.exr")).ToArray();
        Oiio.Run(
        [
            source, .. options.Split(' '),
            .. Compressions.Zip(paths).SelectMany(pair => new[] { "--compression", pair.First, "-o", pair.Second }),
        ]);

        Assert.All(paths[1..], path => Assert.True(new FileInfo(path).Length < new FileInfo(paths[0]).Length, path));
        return paths;
    }
}
