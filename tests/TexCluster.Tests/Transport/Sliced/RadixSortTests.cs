using TexCluster.Transport.Sliced;

namespace TexCluster.Tests.Transport.Sliced;

public sealed class RadixSortTests
{
    private static readonly float[] Awkward =
    [
        0f, -0f, float.PositiveInfinity, float.NegativeInfinity, float.Epsilon, -float.Epsilon, float.MaxValue,
        float.MinValue, 1, -1, float.BitIncrement(1),
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(13)]
    [InlineData(128)]
    [InlineData(129)]
    [InlineData(2999)]
    [InlineData(3000)]
    [InlineData(70_001)]
    public void It_agrees_with_a_stable_comparison_sort(int count)
    {
        var random = new Random(count);
        float[] values = [.. Enumerable.Range(0, count).Select(_ => random.Next(3) == 0
            ? Awkward[random.Next(Awkward.Length)]
            : MathF.ScaleB(random.NextSingle() - 0.5f, random.Next(-140, 120)))];
        var (ranks, sorted, expected) = (new int[count], values.ToArray(), values.ToArray());

        RadixSort.Rank(values, ranks);
        RadixSort.Sort(sorted);

        Array.Sort(expected);
        Assert.Equal(expected, sorted);
        Assert.Equal(
            Enumerable.Range(0, count), Enumerable.Range(0, count).OrderBy(i => values[i]).Select(i => ranks[i]));
    }
}
