using System.IO.Compression;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Codecs.Exr;
using TexCluster.Imaging.Codecs.Exr.Dwa;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Imaging.Codecs.Exr.HandmadeExr;

namespace TexCluster.Tests.Imaging.Codecs.Exr.Dwa;

public sealed class DwaDecoderTests : IDisposable
{
    private const string Tiled = "--tile 64 48";

    private readonly ScratchFolder folder = new();

    private string Uncompressed => folder.PathOf("none.exr");

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void The_public_test_files_are_read_as_oiiotool_reads_them() => AssertReadAsByOiiotool(
        [Checkout.Shared("formats/exr/brick_half_dwaa.exr"), Checkout.Shared("formats/exr/brick_half_dwab_tiled.exr")]);

    /// <summary>Tiles of DWAA have their AC coefficients deflated, and the others have a Huffman code.</summary>
    [SkippableTheory]
    [InlineData("-d half", "")]
    [InlineData("-d float", ":0")]
    [InlineData("-d half -d G=float --origin -7+11", ":300")]
    [InlineData("--mulc 900,-2,0.001 -d half", ":5")]
    [InlineData("--ch Y=G -d half", ":100000")]
    [InlineData("--ch R,G,B,A=1 -d half", "")]
    public void Lossy_channels_are_read_as_oiiotool_reads_them(string options, string level) =>
        AssertReadAsByOiiotool(WriteEveryLayout(new Size(75, 301), options, level));

    [SkippableTheory]
    [InlineData("--ch A=R -d half")]
    [InlineData("--ch A=R -d float")]
    [InlineData("--ch height=G -d float")]
    [InlineData("--chnames red,green,blue -d half")]
    public void Other_channels_are_read_without_loss(string options)
    {
        var paths = WriteEveryLayout(new Size(75, 53), options);

        var plain = Textures.SamplesOf(CodecChecks.Read(Uncompressed).Image);
        Assert.All(paths, path => Assert.Equal(plain, Textures.SamplesOf(CodecChecks.Read(path).Image)));
    }

    [SkippableTheory]
    [InlineData("R,G,B,a.R=B,a.G=R,a.B=G,a.A=R,b.Y=R,Z=G,id=B -d half -d Z=float -d id=uint", false)]
    [InlineData("R,G,B,AO.R=B,AO.G=R,AO.B=G -d half", true)]
    public void A_layer_is_read_as_it_is_alone_with_a_warning_if_writers_place_it_differently(string layers, bool warns)
    {
        var alone = WriteEveryLayout(new Size(128, 96), "-d half").Select(CodecChecks.Read).ToList();

        var among = WriteEveryLayout(new Size(128, 96), $"--ch {layers}").Select(CodecChecks.Read);

        Assert.All(alone.Zip(among), pair =>
        {
            Assert.Equal(Textures.SamplesOf(pair.First.Image), Textures.SamplesOf(pair.Second.Image));
            Assert.Equal(warns, pair.Second.Warnings.Any(warning => warning.Contains("another layer")));
        });
    }

    [SkippableFact]
    public void A_flat_image_is_read_however_well_it_compresses()
    {
        var path = folder.PathOf("flat.exr");
        Oiio.Run("--create", "8192x256", "1", "--chnames", "Y", "-d", "float", "--compression", "dwab", "-o", path);

        Assert.Equal([0f], Textures.SamplesOf(CodecChecks.Read(path).Image).Distinct());
    }

    [Fact]
    public void The_curve_is_gamma_up_to_one_and_exponential_beyond()
    {
        for (var bits = 0; bits < 1 << 16; bits++)
        {
            var coded = (double)BitConverter.UInt16BitsToHalf((ushort)bits);
            var size = Math.Abs(coded);
            var linear = size <= 1 ? Math.Pow(size, 2.2f) : Math.Pow(9.025013f, size - 1);
            var expected = double.IsFinite(coded) ? (Half)(float)Math.CopySign(linear, coded) : Half.Zero;
            Assert.Equal(expected, DwaCurve.ToLinear((Half)coded));
        }
    }

    /// <summary>A DC coefficient of 4 is a level of 0.5, and 0.5 to the power of 2.2 is 0.2176.</summary>
    [Theory]
    [InlineData(1, 0xFF00, 0, 0.2176)]
    [InlineData(0, 0xFF3F, 0, 0.2176)]
    [InlineData(1, 0xFF00, 1, 0.5)]
    public void An_early_block_has_implied_rules_and_a_perceptual_channel_no_curve(
        int version, ushort run, int perceptual, double expected)
    {
        var file = FlatSquare(version, [run], perceptual);

        Assert.All(Textures.SamplesOf(CodecChecks.Read(file).Image), sample => Assert.Equal(expected, sample, 1e-4));
    }

    [Theory]
    [InlineData(3, new ushort[] { 0xFF00 }, "unknown version")]
    [InlineData(1, new ushort[] { }, "do not fit")]
    [InlineData(1, new ushort[] { 0xFF05 }, "cannot be decompressed")]
    [InlineData(1, new ushort[] { 0xFF00, 0xFF00 }, "cannot be decompressed")]
    public void A_damaged_block_is_refused(int version, ushort[] ac, string cause) =>
        CodecChecks.AssertRefused(FlatSquare(version, ac), cause);

    [Fact]
    public void Small_blocks_that_claim_a_large_image_are_refused_before_allocating()
    {
        var file = new HandmadeExr(16_384, 16_384, "y").With("compression", "compression", [(byte)ExrCompression.DwaA])
            .Build([.. Enumerable.Range(0, 512).Select(i => Block(32 * i, SquareBlock(1, [0xFF00])))]);

        var before = GC.GetAllocatedBytesForCurrentThread();
        CodecChecks.AssertRefused(file, "do not fit");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [SkippableFact]
    public void A_mutated_file_is_read_or_refused() => CodecChecks.AssertMutantsAreReadOrRefused(
        "EXR DWA",
        [
            .. WriteEveryLayout(new Size(67, 35), "--ch R,G,B,A=R,Z=G,b.Y=B -d half -d G=float")
                .Select(File.ReadAllBytes),
        ]);

    [SkippableFact]
    public async Task Switching_vectors_off_changes_no_byte()
    {
        var (input, mask) = (WriteEveryLayout(new Size(75, 53), "-d half")[0], folder.PathOf("mask.png"));
        var (wide, plain) = (folder.PathOf("wide.exr"), folder.PathOf("plain.exr"));
        File.WriteAllBytes(mask, Png.PngCodecTests.Write(new Image(new(75, 53), Textures.Rgb), ImageFormat.Png));

        Outcome.Of("fill", input, "--mask", mask, "-o", wide).AssertDone();
        (await CommandProcess.RunAsync(["DOTNET_EnableHWIntrinsic=0"], "fill", input, "--mask", mask, "-o", plain))
            .AssertDone();

        Assert.Equal(File.ReadAllBytes(wide), File.ReadAllBytes(plain));
    }

    /// <summary>
    /// OpenEXR's cosines are right to six digits, so now and then it rounds to the next half before the curve, which
    /// makes that step up to 0.9% of a bright sample.
    /// </summary>
    private static void AssertReadAsByOiiotool(string[] paths) => Assert.All(paths.Zip(Oiio.ReadAll(paths)), pair =>
    {
        var (wanted, found) = (Textures.SamplesOf(pair.Second), Textures.SamplesOf(CodecChecks.Read(pair.First).Image));
        var unequal = wanted.Zip(found).Where(samples => samples.First != samples.Second).ToList();

        Assert.Equal(wanted.Length, found.Length);
        Assert.InRange(unequal.Count, 0, wanted.Length / 100);
        Assert.All(unequal, two => Assert.Equal(two.First, two.Second, (0.01 * Math.Abs(two.First)) + 1e-7));
    });

    private static byte[] FlatSquare(int version, ushort[] ac, int perceptual = 0) => new HandmadeExr(8, 8)
        .With("channels", "chlist", [.. "y\0"u8, .. Bytes(2, perceptual, 1, 1), 0])
        .With("compression", "compression", [(byte)ExrCompression.DwaA])
        .Build(Block(0, SquareBlock(version, ac)));

    private static byte[] SquareBlock(int version, ushort[] ac)
    {
        var dc = new byte[2];
        ExrPredictor.Apply(Bytes((Half)4), dc);
        var (storedAc, storedDc) = (Deflate(Bytes(ac)), Deflate(dc));
        var sizes = Bytes<long>(version, 0, 0, storedAc.Length, storedDc.Length, 0, 0, 0, ac.Length, 1, 1);
        return [.. sizes, .. storedAc, .. storedDc];
    }

    private static byte[] Deflate(byte[] bytes)
    {
        var stored = new MemoryStream();
        using (var zlib = new ZLibStream(stored, CompressionLevel.Optimal))
        {
            zlib.Write(bytes);
        }

        return stored.ToArray();
    }

    /// <summary>Grain beside a flat area, which DWA shortens and so has to decode.</summary>
    private string[] WriteEveryLayout(Size size, string options, string level = "")
    {
        var (random, source) = (new Random(1), folder.PathOf("source.exr"));
        var image = Textures.Draw(
            size, new(3, SampleType.Float32), (x, y, at) => (1 + at + (x % 40 < y % 32 ? random.Next(9) : 0)) / 8f);
        File.WriteAllBytes(source, Png.PngCodecTests.Write(image, ImageFormat.Exr));

        string[] layouts = [$"dwaa{level}", $"dwab{level}", $"dwaa{level} {Tiled}", $"dwab{level} {Tiled}"];
        var paths = layouts.Select((_, index) => folder.PathOf($"{index}.exr")).ToArray();
        Oiio.Run(
        [
            source, .. options.Split(' '), "--compression", "none", "-o", Uncompressed,
            .. layouts.Zip(paths).SelectMany(pair => $"--compression {pair.First} -o".Split(' ').Append(pair.Second)),
        ]);

        Assert.All(paths, path => Assert.True(new FileInfo(path).Length < new FileInfo(Uncompressed).Length, path));
        return paths;
    }
}
