using TexCluster.Imaging.Codecs.Bmp;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Imaging.Codecs.Bmp;

public sealed class BmpDecoderTests
{
    private const string Greys = "00000000 11111100 22222200";

    [SkippableFact]
    public void Files_from_Pillow_have_the_samples_that_it_reads_and_their_first_half_is_refused()
    {
        using var folder = new ScratchFolder();
        var paths = Pillow.WriteAll(folder, "bmp", ("1", ""), ("L", ""), ("P", ""), ("RGB", ""));

        Assert.All(paths.Zip(Pillow.ReadAll(paths)), pair =>
        {
            var file = File.ReadAllBytes(pair.First);
            Oiio.AssertSameSamples(pair.Second, CodecChecks.Read(file).Image);
            CodecChecks.AssertRefused(file[..(file.Length / 2)], "BMP file that is cut short");
        });
    }

    [SkippableFact]
    public void Files_from_oiiotool_keep_their_channels()
    {
        using var folder = new ScratchFolder();
        var source = Pillow.WriteAll(folder, "png", ("RGBA", ""))[0];
        string[] paths = [folder.PathOf("rgba.bmp"), folder.PathOf("rgb.bmp"), folder.PathOf("grey.bmp")];
        Oiio.Run(source, "-o", paths[0], "--ch", "0,1,2", "-o", paths[1], "--ch", "0", "-o", paths[2]);

        Assert.All(paths.Zip(Oiio.ReadAll(paths)), pair =>
            Oiio.AssertSameSamples(pair.Second, CodecChecks.Read(pair.First).Image));
    }

    [Theory]
    [InlineData(3, -2, 4, 0, Greys, "01200000 21000000", "001122 221100")]
    [InlineData(3, 2, 8, 1, Greys, "0003 01020100 0000 0302 0001", "222222 112211")]
    [InlineData(3, 2, 8, 1, Greys, "0101 0002 0101 0102 0001", "000022 110000")]
    [InlineData(3, 2, 4, 2, Greys, "0312 0000 0003 2010 0001", "220011 112211")]
    [InlineData(2, 1, 16, 0, "", "007C 1F00", "FF0000 0000FF")]
    [InlineData(2, 1, 16, 3, "00F80000 E0070000 1F000000", "E007 0084", "00FF00 848200")]
    [InlineData(1, 1, 32, 0, "", "01020300", "030201")]
    [InlineData(1, 1, 32, 6, "000000FF 0000FF00 00FF0000 FF000000", "01020304", "04030201")]
    [InlineData(1, 1, 32, 3, "0000F03F 00FC0F00 FF030000", "0100F03F", "FFFF 0000 4000")]
    public void Row_order_runs_and_masks_are_followed(
        int width, int height, int bits, int compression, string table, string data, string read)
    {
        var image = CodecChecks.Read(Build(width, height, bits, compression, table, data)).Image;

        Assert.Equal(Hex(read), Textures.BytesOf(image));
    }

    [Fact]
    public void The_oldest_header_and_the_newest_are_read()
    {
        var oldest = Hex("424D 00000000 00000000 20000000 0C000000 0200 0100 0100 0100 010203 040506 80000000");
        var masks = "0000FF00 00FF0000 FF000000 000000FF";
        var newest = Build(1, 1, 32, 3, $"{masks} 4445424D {new string('0', 128)}", "01020304 0708");
        (newest[14], newest[126], newest[130]) = (124, 128, 2);

        Assert.Equal([6, 5, 4, 3, 2, 1], Textures.BytesOf(CodecChecks.Read(oldest).Image));
        Assert.Equal([3, 2, 1, 4], Textures.BytesOf(CodecChecks.Read(newest).Image));
        Assert.Equal([7, 8], CodecChecks.Read(newest).Profile);
    }

    [Theory]
    [InlineData(60_000, 24, 0, "", "60000x60000")]
    [InlineData(16_000, 24, 0, "", "cut short")]
    [InlineData(2, 8, 1, "0201 0000", "cut short")]
    [InlineData(1, 8, 0, "07000000", "colour 7")]
    [InlineData(1, 0, 5, "", "a PNG inside")]
    public void Unreadable_files_are_refused_by_name(int side, int bits, int compression, string data, string cause) =>
        CodecChecks.AssertRefused(Build(side, side, bits, compression, Greys, data), cause);

    [Fact]
    public void A_mutated_file_is_read_or_refused() => new Fuzzer("BMP") { Allowance = BytesOfRuns }.Run(
        [
            Build(3, -2, 4, 0, Greys, "01200000 21000000"),
            Build(3, 2, 8, 1, Greys, "0101 0002 0101 0102 0001"),
            Build(3, 2, 4, 2, Greys, "0312 0000 0003 2010 0001"),
            Build(2, 1, 16, 3, "00F80000 E0070000 1F000000", "E007 0084"),
            Build(1, 1, 32, 0, new string('0', 168), "01020300"),
        ],
        file => CodecChecks.Read(file));

    /// <summary>Runs may end early, so two bytes can hold any size. Each pixel is an index and a colour.</summary>
    private static long BytesOfRuns(byte[] file) =>
        new BmpHeader("mutant", new MemoryStream(file)) is { HasRuns: true } header ? 4 * header.Size.Area : 0;

    /// <param name="table">The palette or masks after the 40-byte header.</param>
    private static byte[] Build(int width, int height, int bits, int compression, string table, string data)
    {
        int[] fields = [0, 0, 54 + Hex(table).Length, 40, width, height, 1 | (bits << 16), compression, 0, 0, 0, 0, 0];
        return [.. "BM"u8, .. fields.SelectMany(BitConverter.GetBytes), .. Hex(table), .. Hex(data)];
    }

    private static byte[] Hex(string text) => Convert.FromHexString(text.Replace(" ", ""));
}
