using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Editing.Light;

/// <summary>
/// The slow trend of one channel. A quadratic is fitted around each knot of a coarse grid, because a blur would
/// flatten a ramp or a vignette at the borders, just where it is strongest.
/// </summary>
internal sealed class LightTrend(Size size)
{
    /// <summary>The cells along each side. Knots lie at their corners.</summary>
    private const int Cells = 32, Knots = Cells + 1;

    /// <summary>
    /// The σ of a fit's window, in sides. Anything that repeats four times across the image is texture.
    /// </summary>
    private const double Spread = 0.22;

    /// <summary>1, x, y, x², xy and y².</summary>
    private const int Terms = 6;

    /// <summary>Keeps a fit level where the cells leave its slope open, as in a single row.</summary>
    private const double Ridge = 1e-4;

    /// <summary>Three stops. Anything darker is not a matter of lighting, and would come out as noise.</summary>
    private const double MostGain = 8;

    private readonly double[] sums = new double[Cells * Cells], weights = new double[Cells * Cells];
    private readonly int[] columns = [.. Enumerable.Range(0, size.Width).Select(x => CellOf(x, size.Width))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int x, int y, float light, float weight)
    {
        if (float.IsFinite(light))
        {
            var cell = (CellOf(y, size.Height) * Cells) + columns[x];
            sums[cell] += (double)weight * light;
            weights[cell] += weight;
        }
    }

    /// <summary>The factor at each knot that removes the trend and keeps the mean.</summary>
    public double[] Gains()
    {
        var (total, gains) = (sums.Sum(), new double[Knots * Knots]);
        if (!(total > 0))
        {
            Array.Fill(gains, 1);
            return gains;
        }

        // Light multiplies, so it is fitted in logarithms, where a fit cannot fall below zero.
        var mean = total / weights.Sum();
        var logs = sums.Select((sum, cell) => weights[cell] > 0 ? sum / weights[cell] / mean : 1)
            .Select(ratio => PortableMath.Log(Math.Max(ratio, 1 / (MostGain * MostGain))))
            .ToArray();
        var falloff =
            Enumerable.Range(-Cells, 2 * Cells).Select(Distance).Select(d => PortableMath.Exp(-d * d / 2)).ToArray();
        for (var knot = 0; knot < gains.Length; knot++)
        {
            var trend = FitAt(knot % Knots, knot / Knots, logs, falloff);
            gains[knot] = Math.Clamp(PortableMath.Exp(-trend), 1 / MostGain, MostGain);
        }

        var after = sums.Select((sum, cell) => sum * Between(gains, (cell % Cells) + 0.5, (cell / Cells) + 0.5)).Sum();
        return after > 0 ? Array.ConvertAll(gains, gain => gain * total / after) : gains;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Interpolate(double[] gains, int y, Span<float> row)
    {
        var (down, scale) = ((y + 0.5) * Cells / size.Height, (double)Cells / size.Width);
        for (var x = 0; x < row.Length; x++)
        {
            row[x] = (float)Between(gains, (x + 0.5) * scale, down);
        }
    }

    private static int CellOf(int pixel, int length) => (int)(((2L * pixel) + 1) * Cells / (2L * length));

    /// <summary>From a knot to the middle of the cell so many further on, in units of the spread.</summary>
    private static double Distance(int cells) => (cells + 0.5) / (Cells * Spread);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Between(double[] knots, double x, double y)
    {
        var (at, right, down) = (((int)y * Knots) + (int)x, x - (int)x, y - (int)y);
        var upper = knots[at] + (right * (knots[at + 1] - knots[at]));
        var lower = knots[at + Knots] + (right * (knots[at + Knots + 1] - knots[at + Knots]));
        return upper + (down * (lower - upper));
    }

    /// <summary>
    /// Weighted least squares. Eliminating from the last term up leaves the value at the knot itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FitAt(int column, int row, double[] logs, double[] falloff)
    {
        var system = new double[Terms, Terms + 1];
        for (var cell = 0; cell < logs.Length; cell++)
        {
            var (right, down) = ((cell % Cells) - column, (cell / Cells) - row);
            var (x, y) = (Distance(right), Distance(down));
            var weight = weights[cell] * falloff[right + Cells] * falloff[down + Cells];
            ReadOnlySpan<double> terms = [1, x, y, x * x, x * y, y * y, logs[cell]];
            for (var i = 0; i < Terms; i++)
            {
                for (var j = 0; j <= Terms; j++)
                {
                    system[i, j] += weight * terms[i] * terms[j];
                }
            }
        }

        var ridge = Ridge * system[0, 0];
        for (var last = Terms - 1; last > 0; last--)
        {
            for (var i = 0; i < last; i++)
            {
                var factor = system[i, last] / (system[last, last] + ridge);
                for (var j = 0; j <= Terms; j++)
                {
                    system[i, j] -= factor * system[last, j];
                }
            }
        }

        return system[0, Terms] / system[0, 0];
    }
}
