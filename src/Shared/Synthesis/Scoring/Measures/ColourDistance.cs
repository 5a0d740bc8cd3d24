using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Scoring.Measures;

/// <summary>The sliced 2-Wasserstein distance between two images' colours (Rabin et al. 2011).</summary>
internal static class ColourDistance
{
    private const int LeastDirections = 32;

    private const int Quantiles = 512;

    /// <summary>Counting stands in for sorting. For 8-bit RGB a bin is under 0.03 levels wide.</summary>
    private const int Bins = 1 << 14;

    public static double Between(Levels a, Levels b, Rng rng)
    {
        var frames = a.Channels == 1 ? 1 : (LeastDirections + a.Channels - 1) / a.Channels;
        var directions = Enumerable.Range(0, frames).SelectMany(frame => Frame(a.Channels, rng.For(frame)));
        var scratch = new float[Math.Max(a.Width * a.Height, b.Width * b.Height)];
        return Math.Sqrt(directions.Average(direction => QuantilesOf(Project(a, direction, scratch))
            .Zip(QuantilesOf(Project(b, direction, scratch)), (p, q) => (p - q) * (p - q))
            .Average()));
    }

    /// <summary>A random orthonormal basis. Whole bases weigh a shift of colour the same in every direction.</summary>
    private static List<double[]> Frame(int channels, Rng rng)
    {
        var frame = new List<double[]>();
        while (frame.Count < channels)
        {
            var draws = rng.For(frame.Count);
            var direction = Enumerable.Range(0, channels).Select(channel => Bell(draws.For(channel))).ToArray();
            foreach (var earlier in frame)
            {
                var overlap = Dot(direction, earlier);
                direction = [.. direction.Zip(earlier, (value, axis) => value - (overlap * axis))];
            }

            var length = Math.Sqrt(Dot(direction, direction));
            frame.Add([.. direction.Select(value => value / length)]);
        }

        return frame;
    }

    /// <summary>Nearly normal, with no transcendental function that could vary between machines.</summary>
    private static double Bell(Rng rng) => Enumerable.Range(0, 12).Sum(i => rng.Uniform(i) - 0.5);

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<float> Project(Levels image, double[] direction, float[] scratch)
    {
        var projection = scratch.AsSpan(0, image.Width * image.Height);
        projection.Clear();
        for (var channel = 0; channel < direction.Length; channel++)
        {
            var plane = image.Plane(channel);
            var weight = (float)direction[channel];
            var i = 0;
            for (; i + Vector<float>.Count <= plane.Length; i += Vector<float>.Count)
            {
                (Vector.Create<float>(projection[i..]) + (Vector.Create<float>(plane[i..]) * weight))
                    .CopyTo(projection[i..]);
            }

            for (; i < plane.Length; i++)
            {
                projection[i] += plane[i] * weight;
            }
        }

        return projection;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] QuantilesOf(ReadOnlySpan<float> values)
    {
        var (least, most) = Range(values);
        var binsPerLevel = most > least ? (Bins - 1) / (most - least) : 1;
        var counts = new int[Bins];
        foreach (var value in values)
        {
            counts[(int)(((value - least) * binsPerLevel) + 0.5)]++;
        }

        var quantiles = new double[Quantiles];
        var (bin, below) = (0, 0);
        for (var i = 0; i < Quantiles; i++)
        {
            var rank = (int)((i + 0.5) / Quantiles * values.Length);
            while (below + counts[bin] <= rank)
            {
                below += counts[bin++];
            }

            quantiles[i] = least + (bin / binsPerLevel);
        }

        return quantiles;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Most) Range(ReadOnlySpan<float> values)
    {
        var (least, most) = (values[0], values[0]);
        foreach (var value in values)
        {
            if (value < least || value > most)
            {
                (least, most) = (Math.Min(least, value), Math.Max(most, value));
            }
        }

        return (least, most);
    }
}
