using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Methods.Coherent.Training;

/// <summary>Turns an exemplar of any depth and channels into a box pyramid of four 7-bit features.</summary>
internal sealed class FeaturePyramid
{
    /// <summary>
    /// Values beyond this many standard deviations are clamped, so a few highlights cannot use up the bits.
    /// </summary>
    private const float Deviations = 5;

    private const int MostLevels = 16;

    private readonly Image?[] levels = new Image?[MostLevels];

    /// <summary>For each level that was halved, the mean squared detail that it lost.</summary>
    private readonly double[] losses = new double[MostLevels];
    private readonly Image exemplar;
    private readonly Vector4[] axes;
    private readonly bool hasSpare;

    public FeaturePyramid(Image exemplar, float[] emphasis)
    {
        (this.exemplar, axes) = (exemplar, Appearance.AxesOf(exemplar, emphasis));
        hasSpare = exemplar.Format.Channels < FeatureMap.Channels;
        if (exemplar.Format is { Channels: FeatureMap.Channels, HasAlpha: true } && IsOpaque(exemplar))
        {
            (axes[^1], hasSpare) = (Vector4.Zero, true);
        }
    }

    /// <summary>The exemplar halved so many times, as four floats a pixel.</summary>
    public Image Level(int shift) => levels[shift] ??= shift == 0 ? Appearance.Of(exemplar, axes) : Halve(shift - 1);

    public FeatureMap At(int shift) => new(Quantize(Level(shift)), shift);

    /// <summary>
    /// The size of the exemplar's features: the side of the blocks whose means lose half of its contrast, leaving aside
    /// changes across a quarter of it or more.
    /// </summary>
    public double Grain()
    {
        var halvings = int.Log2(Math.Min(exemplar.Width, exemplar.Height) / 4);
        Level(halvings);
        var left = 0.0;
        for (var shift = 0; shift < halvings; shift++)
        {
            left += losses[shift] / 2;
        }

        for (var shift = 0; shift < halvings; left -= losses[shift++])
        {
            if (left < losses[shift])
            {
                return (1 << shift) * (1 + (left / losses[shift]));
            }
        }

        return 1;
    }

    private static bool IsOpaque(Image image)
    {
        var samples = new Vector4[image.Width];
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, MemoryMarshal.Cast<Vector4, float>(samples.AsSpan()));
            foreach (var pixel in samples)
            {
                if (pixel.W != 1)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private Image Halve(int shift)
    {
        var coarse = new Image(new Size(exemplar.Width / 2 >> shift, exemplar.Height / 2 >> shift), Appearance.Format);
        var (samples, loss) = (new float[exemplar.Width * axes.Length], 0.0);
        var (upper, lower) = (new Vector4[exemplar.Width], new Vector4[exemplar.Width]);
        for (var y = 0; y < coarse.Height; y++)
        {
            loss += Average(Line(2 * y, upper), Line((2 * y) + 1, lower), coarse.Row<Vector4>(y));
        }

        losses[shift] = loss / coarse.Size.Area;
        return coarse;

        // A large exemplar is never all held as floats.
        Span<Vector4> Line(int y, Vector4[] buffer)
        {
            if (shift > 0)
            {
                return Level(shift).Row<Vector4>(y);
            }

            exemplar.ReadRow(y, samples);
            Appearance.Project(samples, exemplar.Format.HasAlpha, axes, buffer);
            return buffer;
        }
    }

    /// <summary>
    /// Averages 2×2 pixels. A spare last channel takes the contrast that the average loses, so that the coarse
    /// levels can still tell rough from smooth.
    /// </summary>
    /// <returns>The sum of the squared detail that is lost.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Average(ReadOnlySpan<Vector4> upper, ReadOnlySpan<Vector4> lower, Span<Vector4> row)
    {
        var loss = Vector4.Zero;
        for (var x = 0; x < row.Length; x++)
        {
            var (a, b, c, d) = (upper[2 * x], upper[(2 * x) + 1], lower[2 * x], lower[(2 * x) + 1]);
            var mean = (a + b + c + d) * 0.25f;
            var lost = (Square(a - mean) + Square(b - mean) + Square(c - mean) + Square(d - mean)) * 0.25f;
            loss += lost;
            if (hasSpare)
            {
                mean.W = MathF.Sqrt(lost.X + lost.Y + lost.Z + lost.W + (mean.W * mean.W));
            }

            row[x] = mean;
        }

        return loss.X + loss.Y + loss.Z + (hasSpare ? 0 : loss.W);
    }

    private static Vector4 Square(Vector4 value) => value * value;

    /// <summary>
    /// Stretches all channels by one factor, which keeps their balance, until the widest fills seven bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Image Quantize(Image level)
    {
        var (low, high) = RangeOf(level);
        var range = high - low;
        var widest = Math.Max(Math.Max(range.X, range.Y), Math.Max(range.Z, range.W));
        var scale = widest > 1e-30f ? FeatureMap.MaxFeature / widest : 0;

        var features = new Image(level.Size, FeatureMap.Format);
        for (var y = 0; y < level.Height; y++)
        {
            var source = level.Row<Vector4>(y);
            var row = features.Row<uint>(y);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = Quad.Pack((Vector4.Clamp(source[x], low, high) - low) * scale);
            }
        }

        return features;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vector4 Low, Vector4 High) RangeOf(Image level)
    {
        // Sums are taken about the first pixel and row by row, which keeps floats accurate enough.
        var origin = level.Row<Vector4>(0)[0];
        var (least, most) = (origin, origin);
        var (mean, meanSquare) = (Vector4.Zero, Vector4.Zero);
        for (var y = 0; y < level.Height; y++)
        {
            var (sum, squares) = (Vector4.Zero, Vector4.Zero);
            foreach (var value in level.Row<Vector4>(y))
            {
                least = Vector4.Min(least, value);
                most = Vector4.Max(most, value);
                sum += value - origin;
                squares += Square(value - origin);
            }

            mean += sum / level.Size.Area;
            meanSquare += squares / level.Size.Area;
        }

        var reach = Deviations * Vector4.SquareRoot(Vector4.Max(meanSquare - Square(mean), Vector4.Zero));
        return (Vector4.Clamp(origin + mean - reach, least, most), Vector4.Clamp(origin + mean + reach, least, most));
    }
}
