using System.IO.Compression;
using TexCluster.Imaging.Codecs.Tiff;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Imaging.Codecs.Tiff;

public sealed class TiffDecoderTests
{
    private const float OneLevel = 1.01f / 255;

    private static readonly (string, string)[] PillowWays =
    [
        ("1", ""), ("1", "compression='group3'"), ("1", "compression='group4'"), ("P", ""), ("CMYK", ""),
        ("LA", "compression='tiff_lzw'"), ("RGBA", "compression='packbits'"), ("RGB", "compression='tiff_deflate'"),
        ("L", "compression='jpeg'"), ("RGB", "compression='jpeg'"), ("YCbCr", "compression='jpeg'"),
    ];

    [SkippableFact]
    public void Every_public_file_has_the_samples_that_oiiotool_reads_and_its_first_half_is_refused()
    {
        var paths = Directory.GetFiles(Checkout.Shared("formats/tiff"), "*.tif*");
        Assert.NotEmpty(paths);
        Assert.All(paths.Zip(Oiio.ReadAll(paths)), pair =>
        {
            var file = File.ReadAllBytes(pair.First);
            var directory = new TiffDirectory(new MemoryStream(file));
            var (expected, image) = (pair.Second, CodecChecks.Read(file).Image);
            if (directory.Number(Tag.ExtraSamples, 0) == 1)
            {
                // The tool leaves premultiplied colour as it is.
                expected = Textures.Draw(image.Size, image.Format, Straightened(expected));
            }

            // It also rounds palettes and inks another way.
            var isConverted = expected != pair.Second || directory.Number(Tag.Photometric, 0) is 3 or 5;
            Oiio.AssertSameSamples(expected, image, isConverted ? OneLevel : 1e-6f);
            CodecChecks.AssertRefused(file[..(file.Length / 2)], "TIFF file that is cut short");
        });
    }

    [SkippableFact]
    public void Every_depth_is_read_from_strips_tiles_and_planes()
    {
        using var folder = new ScratchFolder();
        var (source, paths, arguments) = (folder.PathOf("source.tif"), new List<string>(), new List<string>());
        var blobs = Textures.Blobs(new Size(45, 37), new PixelFormat(3, SampleType.Float32));
        File.WriteAllBytes(source, CodecChecks.Write(new TiffCodec(), blobs));
        foreach (var depth in "uint2 uint4 uint8 uint10 uint12 uint16 half float double".Split(' '))
        {
            string[] layouts = ["--scanline --planarconfig contig", "--tile 16 32", "--planarconfig separate"];
            foreach (var layout in layouts)
            {
                paths.Add(folder.PathOf($"{paths.Count}.tif"));
                arguments.AddRange([.. $"-d {depth} {layout} --attrib tiff:half 1 -o".Split(' '), paths[^1]]);
            }
        }

        Oiio.Run([source, .. arguments]);

        // OpenImageIO 2.4 misreads its own tiles of doubles, so those are compared with their source.
        Assert.All(paths.Zip([.. Oiio.ReadAll(paths[..^3]), blobs, blobs, blobs]), pair =>
            Oiio.AssertSameSamples(pair.Second, CodecChecks.Read(pair.First).Image, 1.1f / ushort.MaxValue));
        Assert.Equal(3, paths.Count(path => CodecChecks.Read(path).IsHalf));
        Assert.Contains("rounded to 32 bits", Assert.Single(CodecChecks.Read(paths[^1]).Warnings));
    }

    [SkippableFact]
    public void Fax_JPEG_palette_and_CMYK_files_have_the_samples_that_Pillow_reads()
    {
        using var folder = new ScratchFolder();
        var paths = Pillow.WriteAll(folder, "tif", PillowWays);

        Assert.All(paths.Zip(Pillow.ReadAll(paths)), pair =>
            Oiio.AssertSameSamples(pair.Second, CodecChecks.Read(pair.First).Image, OneLevel));
    }

    [Theory]
    [InlineData(16, 1, 1, "4000 8000", 0x4000 / 65535f, 0x8000 / 65535f)]
    [InlineData(16, 1, 2, "4000 4001", 0x4000 / 65535f, 0x8001 / 65535f)]
    [InlineData(16, 3, 1, "3C00 C100", 1, -2.5f)]
    [InlineData(32, 3, 1, "3F800000 C0200000", 1, -2.5f)]
    [InlineData(32, 3, 3, "3F81C0A0 E0000000", 1, -2.5f)]
    [InlineData(64, 3, 1, "3FF0000000000000 C004000000000000", 1, -2.5f)]
    public void Big_endian_samples_are_read(int bits, int kind, int predictor, string hex, float left, float right)
    {
        var zlib = new MemoryStream();
        using (var packer = new ZLibStream(zlib, CompressionLevel.Fastest))
        {
            packer.Write(Convert.FromHexString(hex.Replace(" ", "")));
        }

        var file = Build(
            zlib.ToArray(),
            (Tag.BitsPerSample, [bits]), (Tag.SampleFormat, [kind]), (Tag.Predictor, [predictor]),
            (Tag.Compression, [8]));

        Assert.Equal([left, right], Textures.SamplesOf(CodecChecks.Read(file).Image));
    }

    [Fact]
    public void Planes_of_one_strip_each_are_told_apart_when_the_rows_in_a_strip_are_not_given()
    {
        var file = Build(
            [10, 20, 30, 40],
            (Tag.SamplesPerPixel, [2]), (Tag.ExtraSamples, [2]), (Tag.PlanarConfiguration, [2]),
            (Tag.StripOffsets, [8, 10]), (Tag.StripByteCounts, [2, 2]));

        Assert.Equal([10, 30, 20, 40], Textures.BytesOf(CodecChecks.Read(file).Image));
    }

    [Fact]
    public void A_predictor_that_is_named_in_32_bits_is_undone()
    {
        var image = Textures.Blobs(new Size(9, 7), new PixelFormat(3, SampleType.UInt8));
        var file = CodecChecks.Write(new TiffCodec(), image);
        file[EntryOf(file, (int)Tag.Predictor) + 2] = (byte)FieldType.Long;

        Assert.Equal(Textures.BytesOf(image), Textures.BytesOf(CodecChecks.Read(file).Image));
    }

    [SkippableFact]
    public void JPEG_data_is_believed_where_the_directory_gives_another_subsampling()
    {
        const int Subsampling = 530;
        using var folder = new ScratchFolder();
        var file = File.ReadAllBytes(Pillow.WriteAll(folder, "tif", ("YCbCr", "compression='jpeg'"))[0]);
        var expected = CodecChecks.Read(file).Image;
        var values = file.AsSpan(EntryOf(file, Subsampling) + 8, 4);
        Assert.Equal([1, 0, 1, 0], values.ToArray());
        values[0] = values[2] = 2;

        Oiio.AssertSameSamples(expected, CodecChecks.Read(file).Image);
    }

    [Fact]
    public void An_integer_predictor_on_doubles_is_refused_by_name() => CodecChecks.AssertRefused(
        Build([1, 2], (Tag.BitsPerSample, [64]), (Tag.SampleFormat, [3]), (Tag.Predictor, [2]), (Tag.Compression, [8])),
        "predictor on 64-bit samples.*oiiotool");

    [Fact]
    public void A_header_that_claims_more_than_the_file_can_hold_is_refused_before_the_pixels_are_allocated()
    {
        var file = Build([1, 2], (Tag.ImageWidth, [16_000]), (Tag.ImageLength, [16_000]), (Tag.Compression, [8]));
        var before = GC.GetAllocatedBytesForCurrentThread();

        CodecChecks.AssertRefused(file, "too little data for 16000x16000");

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);
    }

    [Fact]
    public void Min_is_white_is_inverted_and_a_turned_image_is_set_upright()
    {
        var image = CodecChecks.Read(Build([10, 200], (Tag.Photometric, [0]), (Tag.Orientation, [8]))).Image;

        Assert.Equal(new Size(1, 2), image.Size);
        Assert.Equal([55, 245], Textures.BytesOf(image));
    }

    [Theory]
    [InlineData(new[] { 2 }, new byte[] { 20, 51, 90, 51 }, new byte[] { 20, 51, 90, 51 }, "^$")]
    [InlineData(new[] { 1 }, new byte[] { 20, 51, 0, 0 }, new byte[] { 100, 51, 0, 0 }, "^$")]
    [InlineData(new[] { 1 }, new byte[] { 20, 51, 90, 51 }, new byte[] { 100, 51, 255, 51 }, "the-file.*clip")]
    [InlineData(new[] { 0 }, new byte[] { 1, 2, 3, 4 }, new byte[] { 1, 2, 3, 4 }, "channel 2 .* read as alpha")]
    [InlineData(new[] { 0, 2 }, new byte[] { 1, 2, 3, 4, 5, 6 }, new byte[] { 1, 3, 4, 6 }, "3 channels.* left out")]
    public void Alpha_comes_out_straight_and_any_loss_is_named(int[] extras, byte[] stored, byte[] read, string warning)
    {
        var file =
            CodecChecks.Read(Build(stored, (Tag.SamplesPerPixel, [1 + extras.Length]), (Tag.ExtraSamples, extras)));

        Assert.Equal(new PixelFormat(2, SampleType.UInt8, HasAlpha: true), file.Image.Format);
        Assert.Equal(read, Textures.BytesOf(file.Image));
        Assert.Matches(warning, string.Concat(file.Warnings));
    }

    [SkippableFact]
    public void Further_pages_and_converted_inks_are_named()
    {
        using var folder = new ScratchFolder();
        var paths = Pillow.WriteAll(
            folder, "tif", ("RGB", "save_all=True, append_images=[image]"), ("CMYK", "icc_profile=b'for inks'"));

        Assert.Contains("further pages", Assert.Single(CodecChecks.Read(paths[0]).Warnings));
        Assert.Contains("CMYK", Assert.Single(CodecChecks.Read(paths[1]).Warnings));
        Assert.Empty(CodecChecks.Read(paths[1]).Profile);
    }

    [Theory]
    [InlineData((int)Tag.Compression, 50000, "Zstandard compression.*oiiotool")]
    [InlineData((int)Tag.SampleFormat, 2, "signed integers")]
    [InlineData((int)Tag.BitsPerSample, 32, "32-bit integers")]
    [InlineData((int)Tag.Photometric, 8, "Lab colour")]
    [InlineData((int)Tag.Photometric, 3, "palette is missing")]
    [InlineData((int)Tag.SamplesPerPixel, 60_000, "60000 channels")]
    [InlineData((int)Tag.TileWidth, 60_000, "tiles of 60000x0")]
    [InlineData((int)Tag.ImageWidth, 60_000, "60000x1; .* at most 16384")]
    [InlineData((int)Tag.ImageWidth, 16_000, "damaged|cut short")]
    [InlineData((int)Tag.Compression, 5, "damaged")]
    [InlineData((int)Tag.Compression, 7, "damaged")]
    [InlineData((int)Tag.Compression, 8, "damaged")]
    public void What_cannot_be_read_is_refused_by_name(int tag, int value, string cause) =>
        CodecChecks.AssertRefused(Build([1, 2], ((Tag)tag, [value])), cause);

    [SkippableFact]
    public void A_mutated_file_is_read_or_refused()
    {
        using var folder = new ScratchFolder();
        var (floats, tiled) = (folder.PathOf("floats.tif"), folder.PathOf("tiled.tif"));
        var blobs = Textures.Blobs(new Size(20, 40), new PixelFormat(4, SampleType.Float32, HasAlpha: true));
        File.WriteAllBytes(floats, CodecChecks.Write(new TiffCodec(classicLimit: 0), blobs));
        Oiio.Run(floats, "-d", "uint16", "--tile", "16", "16", "--planarconfig", "separate", "-o", tiled);
        string[] paths = [floats, tiled, .. Pillow.WriteAll(folder, "tif", PillowWays)];

        CodecChecks.AssertMutantsAreReadOrRefused("TIFF", Array.ConvertAll(paths, File.ReadAllBytes));
    }

    /// <summary>Where a field of shorts starts in the directory at the end of a little-endian file.</summary>
    private static int EntryOf(byte[] file, int tag) =>
        file.AsSpan().LastIndexOf<byte>([(byte)tag, (byte)(tag >> 8), (byte)FieldType.Short, 0]);

    private static Func<int, int, int, float> Straightened(Image image) => (x, y, channel) =>
    {
        var pixel = image.Row<float>(y).Slice(x * image.Format.Channels, image.Format.Channels);
        return pixel[channel] / (channel == pixel.Length - 1 || pixel[^1] == 0 ? 1 : pixel[^1]);
    };

    /// <summary>
    /// A big-endian file of two 8-bit grey pixels, but for the changes. A field has one or two values.
    /// </summary>
    private static byte[] Build(byte[] strip, params (Tag Tag, int[] Values)[] changes)
    {
        (Tag Tag, int[] Values)[] defaults =
        [
            (Tag.ImageWidth, [2]), (Tag.ImageLength, [1]), (Tag.BitsPerSample, [8]), (Tag.Photometric, [1]),
            (Tag.StripOffsets, [8]), (Tag.StripByteCounts, [strip.Length]),
        ];
        var fields = changes.UnionBy(defaults, field => field.Tag).OrderBy(field => field.Tag).ToArray();
        var entries = fields.SelectMany(field => new[]
        {
            (int)field.Tag, 3, 0, field.Values.Length, field.Values[0], field.Values.ElementAtOrDefault(1),
        });

        return [.. "MM"u8, .. Words([42, 0, 8 + strip.Length]), .. strip, .. Words([fields.Length, .. entries, 0, 0])];

        static IEnumerable<byte> Words(int[] words) =>
            words.SelectMany(word => new[] { (byte)(word >> 8), (byte)word });
    }
}
