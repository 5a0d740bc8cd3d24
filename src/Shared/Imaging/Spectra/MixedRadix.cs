using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Spectra;

/// <summary>Stockham's self-sorting FFT, with one pass for each small factor of the length.</summary>
internal sealed class MixedRadix(int length) : ILineTransform
{
    /// <summary>A pass costs in proportion to its radix. Beyond this, <see cref="Bluestein"/> is cheaper.</summary>
    private const int LargestRadix = 61;

    private readonly int[] radices = Factors(length);
    private readonly Phasor[] roots = Roots(length);

    public int Room => length;

    public static bool Suits(int length) => Factors(length) is [] or [.., <= LargestRadix];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<ComplexLanes> Transform(Span<ComplexLanes> line, Span<ComplexLanes> spare)
    {
        var from = line[..length];
        var to = spare[..length];
        var stride = 1;
        foreach (var radix in radices)
        {
            if (radix == 4)
            {
                PassOfFour(from, to, stride);
            }
            else if (radix == 2)
            {
                PassOfTwo(from, to, stride);
            }
            else
            {
                OddPass(from, to, stride, radix);
            }

            var written = to;
            to = from;
            from = written;
            stride *= radix;
        }

        return from;
    }

    /// <summary>Fours, then primes in rising order.</summary>
    private static int[] Factors(int number)
    {
        var factors = new List<int>();
        for (; number % 4 == 0; number /= 4)
        {
            factors.Add(4);
        }

        for (var prime = 2; number > 1; prime++)
        {
            for (; number % prime == 0; number /= prime)
            {
                factors.Add(prime);
            }
        }

        return [.. factors];
    }

    private static Phasor[] Roots(int count)
    {
        var all = new Phasor[count];
        for (var k = 0; k < count; k++)
        {
            all[k] = Phasor.Clockwise(k, count);
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOfTwo(Span<ComplexLanes> from, Span<ComplexLanes> to, int stride)
    {
        var half = length / 2;
        for (var start = 0; start < half; start += stride)
        {
            var twiddle = roots[start];
            for (int i = start, o = 2 * start; i < start + stride; i++, o++)
            {
                var (a, b) = (from[i], from[i + half]);
                to[o] = a + b;
                to[o + stride] = (a - b) * twiddle;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOfFour(Span<ComplexLanes> from, Span<ComplexLanes> to, int stride)
    {
        var quarter = length / 4;
        for (var start = 0; start < quarter; start += stride)
        {
            var (first, second, third) = (roots[start], roots[2 * start], roots[3 * start]);
            for (int i = start, o = 4 * start; i < start + stride; i++, o++)
            {
                var (a, b, c, d) = (from[i], from[i + quarter], from[i + (2 * quarter)], from[i + (3 * quarter)]);
                var (evenSum, evenGap, oddSum, oddGap) = (a + c, a - c, b + d, (b - d).QuarterTurn());
                to[o] = evenSum + oddSum;
                to[o + stride] = (evenGap + oddGap) * first;
                to[o + (2 * stride)] = (evenSum - oddSum) * second;
                to[o + (3 * stride)] = (evenGap - oddGap) * third;
            }
        }
    }

    /// <summary>Outputs k and radix − k share their cosine and sine sums, which halves the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OddPass(Span<ComplexLanes> from, Span<ComplexLanes> to, int stride, int radix)
    {
        var part = length / radix;
        for (var start = 0; start < part; start += stride)
        {
            for (int i = start, o = radix * start; i < start + stride; i++, o++)
            {
                to[o] = Fold(from, i, part);
                for (var k = 1; 2 * k < radix; k++)
                {
                    ComplexLanes cosines = from[i], sines = default;
                    for (int j = part, root = 0; 2 * j < length; j += part)
                    {
                        root += k * part;
                        root -= root >= length ? length : 0;
                        cosines += from[i + j] * roots[root].Real;
                        sines += from[i + length - j] * roots[root].Imaginary;
                    }

                    to[o + (k * stride)] = (cosines - sines.QuarterTurn()) * roots[k * start];
                    to[o + ((radix - k) * stride)] = (cosines + sines.QuarterTurn()) * roots[(radix - k) * start];
                }
            }
        }
    }

    /// <summary>Turns a butterfly's opposite inputs into their sum and difference, and returns its total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes Fold(Span<ComplexLanes> line, int first, int part)
    {
        var total = line[first];
        for (var j = part; 2 * j < line.Length; j += part)
        {
            var (a, b) = (line[first + j], line[first + line.Length - j]);
            line[first + j] = a + b;
            line[first + line.Length - j] = a - b;
            total += a + b;
        }

        return total;
    }
}
