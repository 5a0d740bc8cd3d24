using TexCluster.Synthesis.Options;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Patches.Mixing;

/// <summary>
/// Paired patches never agree in full, so their sum is flatter than either. This measures by how much.
/// </summary>
internal static class Contrast
{
    /// <summary>What two unrelated textures would need, √2, and a little more.</summary>
    private const double MaxGain = 1.5;

    /// <summary>
    /// The factor that brings blended patches of the finest level to the weighted mean of the exemplars' contrast.
    /// Their spread and their gradients lose unequal parts, and it is the geometric mean of what each would need.
    /// </summary>
    /// <param name="corners">For each candidate, its corner in each exemplar.</param>
    public static double Gain(Sources[] exemplars, Weights weights, int side, int[] corners)
    {
        var (spread, slope) = (0.0, 0.0);
        var blend =
            Points.Allocate(corners.Length / exemplars.Length, side * side * exemplars[0].Palette.GuideChannels);
        foreach (var (index, exemplar) in exemplars.Index())
        {
            var share = weights.Shares[index];
            var own =
                Measure(exemplar.Patches(0, side, exemplar.SpreadCorners(0, 0, side, blend.Count, default)), side);
            (spread, slope) = (spread + (share * own.Spread), slope + (share * own.Slope));

            var paired = exemplar.Patches(0, side, [.. corners.Chunk(exemplars.Length).Select(all => all[index])]);
            Rows.AddScaled(blend.Values, paired.Values, (float)share);
        }

        var blended = Measure(blend, side);
        var flat = blended.Spread * blended.Slope;
        return flat > 0 ? Math.Clamp(Math.Sqrt(spread * slope / flat), 1, MaxGain) : 1;
    }

    /// <summary>Root mean squares: of samples about their channel's mean, and of steps to the right and down.</summary>
    private static (double Spread, double Slope) Measure(Points patches, int side)
    {
        var channels = patches.Dimension / (side * side);
        var (rowLength, values) = (side * channels, patches.Values);
        var sums = new double[channels];
        var (squares, steps) = (0.0, 0.0);
        for (var at = 0; at < values.Length; at++)
        {
            double value = values[at];
            var across = (at % rowLength) + channels < rowLength ? values[at + channels] - value : 0;
            var down = (at % patches.Dimension) + rowLength < patches.Dimension ? values[at + rowLength] - value : 0;
            sums[at % channels] += value;
            squares += value * value;
            steps += (across * across) + (down * down);
        }

        var variance = squares - (sums.Sum(sum => sum * sum) * channels / values.Length);
        return (Math.Sqrt(Math.Max(0, variance) / values.Length), Math.Sqrt(steps / values.Length));
    }
}
