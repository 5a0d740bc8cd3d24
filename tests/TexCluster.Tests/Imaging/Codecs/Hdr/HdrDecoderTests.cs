using System.Text;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Imaging.Codecs.Hdr;

public sealed class HdrDecoderTests
{
    /// <summary>The exponent with which a mantissa is its own value.</summary>
    private const byte One = 136;

    private const string Opening = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n";

    private static readonly byte[] OldRuns =
        Build($"{Opening}-Y 1 +X 260", [200, 9, 8, One, 1, 1, 1, 2, 1, 1, 1, 1, 130, 5, 5, 0]);

    private static readonly byte[] NewRuns =
        Build($"{Opening}-Y 1 +X 8", [2, 2, 0, 8, 136, 200, 2, 1, 2, 134, 3, 136, 0, 136, One]);

    [SkippableFact]
    public void Public_files_and_those_of_oiiotool_are_read_as_it_reads_them()
    {
        using var folder = new ScratchFolder();
        string[] made = [folder.PathOf("flat.hdr"), folder.PathOf("runs.hdr"), folder.PathOf("exposed.hdr")];
        Oiio.Run(
            "--pattern", "noise:type=uniform:max=90", "5x9", "3", "-o", made[0],
            "--resize", "300x20", "--fill:color=1,2,0", "200x9", "-o", made[1]);
        File.WriteAllBytes(
            made[2], Build("#?RGBE\nEXPOSURE=4\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1", [200, 9, 0, 130]));
        string[] paths = [.. made, .. Directory.GetFiles(Checkout.Shared("formats/hdr"), "*.hdr")];

        Assert.All(
            paths.Zip(Oiio.ReadAll(paths)),
            pair => Oiio.AssertSameSamples(pair.Second, Decode(File.ReadAllBytes(pair.First)), tolerance: 0));
    }

    [Theory]
    [InlineData("-Y 2 +X 3", "123456")]
    [InlineData("-Y 2 -X 3", "321654")]
    [InlineData("+Y 2 +X 3", "456123")]
    [InlineData("+Y 2 -X 3", "654321")]
    [InlineData("+X 3 -Y 2", "135246")]
    [InlineData("+X 3 +Y 2", "246135")]
    [InlineData("-X 3 -Y 2", "531642")]
    [InlineData("-X 3 +Y 2", "642531")]
    public void Every_orientation_is_turned_upright(string axes, string upright)
    {
        var pixels = Enumerable.Range(1, 6).SelectMany(value => new byte[] { (byte)value, 200, 0, One });

        var image = Decode(Build(Opening + axes, [.. pixels]));

        Assert.Equal(new Size(3, 2), image.Size);
        Assert.Equal(upright, string.Concat(Textures.SamplesOf(image).Chunk(3).Select(pixel => pixel[0])));
    }

    [Fact]
    public void Old_runs_repeat_a_pixel_by_a_count_of_several_bytes() => Assert.Equal(
        [.. Enumerable.Repeat<float[]>([200, 9, 8], 259).SelectMany(pixel => pixel), 0, 0, 0],
        Textures.SamplesOf(Decode(OldRuns)));

    [Theory]
    [InlineData("#?RADIANCE\r\nFORMAT=32-bit_rle_rgbe\r\n\r\n-Y 1 +X 1\r")]
    [InlineData("#?RADIANCE\n# caf\u00e9\nFORMAT= 32-bit_rle_rgbe \nGAMMA=1\n\n-Y   1\t+X   1 ")]
    [InlineData("#?RGBE\n\n-Y 1 +X 1")]
    public void A_header_may_be_spelled_loosely(string header) =>
        Assert.Equal([100, 2, 0], Textures.SamplesOf(Decode(Build(header, [200, 4, 0, One - 1]))));

    [Theory]
    [InlineData("#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n-Y 1 +X 1", "XYZ")]
    [InlineData(Opening + "-Y 60000 +X 60000", "at most 16384")]
    [InlineData(Opening + "-Y 16384 +X 16384", "too little data")]
    [InlineData(Opening + "-Y 1 +Y 1", "no size")]
    [InlineData(Opening + "-Y -1 +X 1", "no size")]
    [InlineData(Opening + "-Y 2 +X 1", "cut short")]
    public void A_bad_file_is_refused_with_its_name_and_the_cause(string header, string cause)
    {
        var message = Assert.Throws<BadInputException>(() => Decode(Build(header, [200, 0, 0, One]))).Message;

        Assert.StartsWith("in.hdr ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_mutated_file_is_read_or_refused() =>
        CodecChecks.AssertMutantsAreReadOrRefused("HDR", [OldRuns, NewRuns]);

    private static byte[] Build(string header, byte[] pixels) => [.. Encoding.UTF8.GetBytes(header + '\n'), .. pixels];

    private static Image Decode(byte[] file) => ImageDecoder.Decode("in.hdr", new MemoryStream(file));
}
