using TexCluster.Transport.Randomness;

namespace TexCluster.Tests.Transport.Randomness;

public class RngTests
{
    [Fact]
    public void A_stream_is_the_published_SplitMix64_sequence()
    {
        Assert.Equal(0xE220A8397B1DCDAF, new Rng(0).Bits(1));
        Assert.Equal(0x6E789E6AA1B965F4UL, new Rng(0).Bits(2));
    }

    [Fact]
    public void Neighbouring_streams_are_uniform_and_independent()
    {
        var rng = Rng.FromSeed(0);
        var counts = new int[100];
        for (var i = 0; i < 100_000; i++)
        {
            counts[(10 * rng.For(i).Below(0, 10)) + rng.For(i + 1).Below(0, 10)]++;
        }

        // χ² with 99 degrees of freedom lies in this range 999 times in 1000.
        Assert.InRange(counts.Sum(count => Math.Pow(count - 1000, 2) / 1000), 59, 152);
    }
}
