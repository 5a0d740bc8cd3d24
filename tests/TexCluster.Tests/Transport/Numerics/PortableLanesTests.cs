using System.Numerics;
using System.Runtime.Intrinsics;
using static TexCluster.Transport.Numerics.PortableLanes;

namespace TexCluster.Tests.Transport.Numerics;

public sealed class PortableLanesTests
{
    private static readonly float[] Awkward =
        [0f, -0f, 1, -1, float.Epsilon, float.NaN, float.PositiveInfinity, float.NegativeInfinity];

    [Fact]
    public void A_tie_or_a_nan_gives_the_second_value_at_every_width()
    {
        foreach (var (a, b) in Awkward.SelectMany(_ => Awkward, (a, b) => (a, b)))
        {
            var (a4, b4, a8, b8) = (Vector128.Create(a), Vector128.Create(b), Vector256.Create(a), Vector256.Create(b));
            var (an, bn) = (new Vector<float>(a), new Vector<float>(b));

            AssertBits(a < b ? a : b, Min(a, b), Min(a4, b4)[3], Min(a8, b8)[7], Min(an, bn)[1]);
            AssertBits(a > b ? a : b, Max(a, b), Max(a4, b4)[3], Max(a8, b8)[7], Max(an, bn)[1]);
        }
    }

    [Theory]
    [InlineData(2.9f, 2)]
    [InlineData(-2.9f, -2)]
    [InlineData(2147483520f, 2147483520)]
    [InlineData(2147483648f, int.MinValue)]
    [InlineData(-3e9f, int.MinValue)]
    [InlineData(float.NaN, int.MinValue)]
    public void What_fits_no_integer_is_truncated_to_the_least_at_every_width(float value, int expected) => Assert.All(
        [
            Truncate(value), Truncate(Vector128.Create(value))[3], Truncate(Vector256.Create(value))[7],
            Truncate(new Vector<float>(value))[1],
        ],
        found => Assert.Equal(expected, found));

    private static void AssertBits(float expected, params float[] found) => Assert.All(
        found, value => Assert.Equal(BitConverter.SingleToInt32Bits(expected), BitConverter.SingleToInt32Bits(value)));
}
