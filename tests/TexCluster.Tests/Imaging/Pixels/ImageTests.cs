using TexCluster.Imaging.Pixels;

namespace TexCluster.Tests.Imaging.Pixels;

public sealed class ImageTests
{
    [Fact]
    public void Bytes_become_floats_and_back_alike_in_vectors_and_in_a_rows_tail()
    {
        var image = new Image(new Size(19, 1), new PixelFormat(1, SampleType.UInt8));
        var read = new float[19];
        (float, int)[] odd =
            [(float.NaN, 0), (-3, 0), (float.NegativeInfinity, 0), (7, 255), (float.PositiveInfinity, 255)];
        var plain = Enumerable.Range(0, 256).Select(level => ((level + 0.4f) / 255, level));
        foreach (var (value, level) in plain.Concat(odd))
        {
            image.WriteRow(0, [.. Enumerable.Repeat(value, 19)]);
            image.ReadRow(0, read);

            Assert.Equal([level / 255f], read.Distinct());
        }
    }
}
