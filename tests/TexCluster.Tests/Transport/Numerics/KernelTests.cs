using MathNet.Numerics.Statistics;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using static MathNet.Numerics.SpecialFunctions;

namespace TexCluster.Tests.Transport.Numerics;

public class KernelTests
{
    [Fact]
    public void Gemm_and_its_arg_min_equal_the_scalar_formula_bit_for_bit_at_any_shape()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 150; trial++)
        {
            var (rows, columns, dimension) = (random.Next(1, 110), random.Next(1, 100), random.Next(1, 70));

            // Small whole numbers give ties, and a triangle gives panels with dimensions to skip.
            float Draw() => trial % 3 == 0 ? random.Next(-1, 2) : random.NextSingle() - 0.5f;
            var x = new Points(dimension, [.. Enumerable.Range(0, rows * dimension).Select(_ => Draw())]);
            var y = new Points(dimension, [.. Enumerable.Range(0, columns * dimension).Select(
                at => trial % 4 != 0 || (at % dimension < at / dimension) == (trial % 8 == 0) ? Draw() : 0)]);
            float[] bias = [.. Enumerable.Range(0, columns).Select(_ => Draw())];
            float Plain(int i, int j) => Enumerable.Range(0, dimension)
                .Aggregate(bias[j], (sum, k) => MathF.FusedMultiplyAdd(x[i][k], y[j][k], sum));
            var expected =
                Enumerable.Range(0, rows * columns).Select(at => Plain(at / columns, at % columns)).ToArray();

            var (values, found, least) = (new float[rows * columns], new int[rows], new float[rows]);
            Gemm.Multiply(x.Values, new Panels(y.Values, dimension, bias), values);
            Gemm.ArgMin(x.Values, new Panels(y.Values, dimension, bias), found, least);

            Assert.Equal(expected, values);
            Assert.Equal(expected.Chunk(columns).Select(row => row.Min()), least);
            Assert.Equal(expected.Chunk(columns).Select(row => Array.IndexOf(row, row.Min())), found);
        }
    }

    [Fact]
    public void Normal_numbers_follow_the_normal_law_and_are_uncorrelated()
    {
        const int Count = 400_000;
        var (first, second) = (new float[Count], new float[Count]);
        Normal.Fill(Rng.FromSeed(1).For(0), 0, first);
        Normal.Fill(Rng.FromSeed(1).For(1), 0, second);
        double[] values = [.. first.Select(value => (double)value)];
        var kolmogorov = values.Order()
            .Select((value, i) => Math.Abs((Erfc(-value / Math.Sqrt(2)) / 2) - ((i + 0.5) / Count))).Max();

        Assert.InRange(kolmogorov * Math.Sqrt(Count), 0, 1.6);
        Assert.InRange(values.Kurtosis(), -0.03, 0.03);
        Assert.InRange(values.Count(value => Math.Abs(value) > 3.5), 145, 230);
        Assert.InRange(Correlation.Pearson(values[1..], values[..^1]), -0.006, 0.006);
        Assert.InRange(Correlation.Pearson(values, second.Select(value => (double)value)), -0.006, 0.006);
    }

    [Fact]
    public void Any_stretch_of_normal_numbers_can_be_drawn_alone()
    {
        var whole = new float[100];
        Normal.Fill(Rng.FromSeed(2), 0, whole);
        for (var length = 0; length < 40; length++)
        {
            var part = new float[length];
            Normal.Fill(Rng.FromSeed(2), (uint)length, part);
            Assert.Equal(whole[length..(2 * length)], part);
        }
    }

    [Fact]
    public void Portable_functions_agree_with_the_library()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 5000; trial++)
        {
            var x = (random.NextDouble() - 0.5) * (trial % 2 == 0 ? 1400 : 2);
            Assert.Equal(1, PortableMath.Exp(x) / Math.Exp(x), 1e-15);
            Assert.Equal(1, PortableMath.Log(Math.Exp(x)) / Math.Log(Math.Exp(x)), 1e-15);
        }

        double[] edges = [double.NegativeInfinity, -1000, 0, 1000, double.PositiveInfinity, double.NaN];
        Assert.Equal(edges.Select(Math.Exp), edges.Select(PortableMath.Exp));
        Assert.Equal(edges.Except([1000]).Select(x => Math.Log(x)), edges.Except([1000]).Select(PortableMath.Log));
    }
}
