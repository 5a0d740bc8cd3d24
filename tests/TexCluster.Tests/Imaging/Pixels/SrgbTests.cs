using TexCluster.Imaging.Pixels;

namespace TexCluster.Tests.Imaging.Pixels;

public sealed class SrgbTests
{
    [Fact]
    public void Every_16_bit_level_follows_the_standard_and_comes_back()
    {
        for (var level = 0; level <= ushort.MaxValue; level++)
        {
            var coded = level / (float)ushort.MaxValue;
            var exact = coded <= 0.04045 ? coded / 12.92 : Math.Pow((coded + 0.055) / 1.055, 2.4);

            Assert.Equal(exact, Srgb.ToLinear(coded), 2e-7);
            Assert.Equal(level, Math.Round(Srgb.FromLinear(Srgb.ToLinear(coded)) * ushort.MaxValue));
        }
    }
}
