using System.IO.Compression;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Tests.Fixtures;

/// <summary>Short ways to read and write files in memory, and checks that hold for any format.</summary>
internal static class CodecChecks
{
    public static ImageFile Read(byte[] file) => ImageDecoder.Read("the-file", new MemoryStream(file));

    public static ImageFile Read(string path) => Read(File.ReadAllBytes(path));

    public static byte[] Write(
        IStripCodec codec, Image image, int stripRows =
            IStripCodec.RowGranule, bool seeks = true, byte[] profile = null)
    {
        using var file = new MemoryStream();
        using (Stream output = seeks ? file : new GZipStream(file, CompressionLevel.NoCompression))
        {
            codec.Check("the-file", image.Size, image.Format);
            var writer = codec.Begin(output, image.Size, image.Format, profile);
            for (var y = 0; y < image.Height; y += stripRows)
            {
                var rows = Math.Min(stripRows, image.Height - y);
                writer.Append(codec.Encode(image.Crop(new Window(0, y, image.Width, rows))));
            }

            writer.Finish();
        }

        return seeks ? file.ToArray() : Unzip(file.ToArray());
    }

    public static void AssertRefused(byte[] file, string cause) =>
        Assert.Matches($"^the-file .*{cause}", Assert.Throws<BadInputException>(() => Read(file)).Message);

    public static void AssertMutantsAreReadOrRefused(string format, IReadOnlyList<byte[]> files) =>
        new Fuzzer(format, Rounds: 200 * files.Count).Run(files, file => Read(file));

    private static byte[] Unzip(byte[] zipped)
    {
        using var plain = new MemoryStream();
        using var source = new GZipStream(new MemoryStream(zipped), CompressionMode.Decompress);
        source.CopyTo(plain);
        return plain.ToArray();
    }
}
