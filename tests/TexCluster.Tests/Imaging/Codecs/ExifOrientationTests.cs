using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Imaging.Codecs;

public sealed class ExifOrientationTests
{
    [SkippableFact]
    public void A_PNG_is_set_upright_as_Pillow_sets_it()
    {
        using var folder = new ScratchFolder();
        var ways = Enumerable.Range(1, 8).Select(turn => ("RGB", $"exif=bytes.fromhex('{Exif(turn)}')"));
        var paths = Pillow.WriteAll(folder, "png", [.. ways]);

        Assert.All(paths.Zip(Pillow.ReadAll(paths)), pair =>
            Oiio.AssertSameSamples(pair.Second, CodecChecks.Read(pair.First).Image));
        Assert.Equal(4, paths.Count(path => CodecChecks.Read(path).Image.Width == 37));
    }

    /// <summary>A big-endian header, and a directory of the one field.</summary>
    private static string Exif(int turn) => $"4d4d002a 00000008 0001 0112 0003 00000001 000{turn}0000 00000000";
}
