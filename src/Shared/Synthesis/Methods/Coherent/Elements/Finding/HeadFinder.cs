using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>The head joints of one course, in a raster's columns.</summary>
/// <param name="Doubtful">How many lines were left out that are over half as deep as its typical joint.</param>
/// <param name="Clutter">The depth of upright groove that a fifth of the course exceeds, as a share of a bed's.</param>
internal sealed record Heads(HeadJoint[] Joints, int Doubtful, float Clutter);

/// <summary>
/// A head joint is a line from one bed to the next whose lower quartile is deep, which no pit or short crack is.
/// </summary>
internal static class HeadFinder
{
    private const int Samples = 12;

    /// <summary>The share of a course's height, at each bed, that is not looked at.</summary>
    private const float Margin = 0.15f;

    /// <summary>The most that a joint leans, as a share of the course's height and in columns.</summary>
    private const float MaxLean = 0.08f, MaxLeanColumns = 6;

    /// <summary>A joint's least depth: as a share of a bed's, and as a multiple of the typical column's.</summary>
    private const float MinDepth = 0.4f, MinContrast = 4;

    /// <summary>The shortest element, as a share of its height.</summary>
    private const float MinLength = 0.4f;

    /// <param name="grooves">The depth of upright grooves.</param>
    public static Heads Find(Raster grooves, Beds beds, int course)
    {
        var (top, bottom) = (beds.Paths[course], beds.Paths[course + 1]);
        var height = bottom.Average() - top.Average();
        var lines = Straightened(grooves, top, bottom);
        var most = (int)Math.Min(MaxLeanColumns, MaxLean * height);
        var profile = Quartiles(lines, most);
        var floor = Series.Quantile(profile, 0.5);
        var least = Math.Max(MinDepth * beds.Depth, MinContrast * floor);
        var all = Peak.In(profile, grooves.WrapsX, floor, least / 2, Math.Max(MinLength * height, 2 * beds.Width));
        var peaks = all.FindAll(peak => peak.Value >= least && peak.Width <= (3 * beds.Width) + 4);
        var typical = peaks.Count == 0 ? least : Series.Quantile(peaks.Select(peak => peak.Value), 0.5);
        return new Heads(
            [.. peaks.Select(peak => Fit(lines, peak, most, floor))],
            all.Except(peaks).Count(peak => peak.Value > typical / 2),
            Series.Quantile(lines.Values, 0.8) / beds.Depth);
    }

    private static float DepthOf(int line) => Margin + ((1 - (2 * Margin)) * line / (Samples - 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster Straightened(Raster grooves, float[] top, float[] bottom)
    {
        var lines = new Raster(grooves.Width, Samples, grooves.WrapsX, false);
        for (var line = 0; line < Samples; line++)
        {
            var row = lines.Row(line);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = grooves[x, (int)MathF.Floor(top[x] + (DepthOf(line) * (bottom[x] - top[x])))];
            }
        }

        return lines;
    }

    /// <summary>For each column, the highest lower quartile of the lines through it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Quartiles(Raster lines, int mostLean)
    {
        var profile = new float[lines.Width];
        Span<float> values = stackalloc float[Samples];
        for (var x = 0; x < profile.Length; x++)
        {
            for (var lean = -mostLean & ~1; lean <= mostLean + 1; lean += 2)
            {
                for (var line = 0; line < Samples; line++)
                {
                    values[line] = lines[x + (int)MathF.Round(lean * (DepthOf(line) - 0.5f)), line];
                }

                values.Sort();
                profile[x] = Math.Max(profile[x], values[(Samples / 4) - 1]);
            }
        }

        return profile;
    }

    /// <summary>The line of least squares through the groove under a peak.</summary>
    private static HeadJoint Fit(Raster lines, Peak peak, int mostLean, float floor)
    {
        double mass = 0, sumX = 0, sumT = 0, sumTT = 0, sumXT = 0;
        var reach = 1 + (mostLean / 2);
        for (var line = 0; line < Samples; line++)
        {
            var t = DepthOf(line) - 0.5;
            for (var x = peak.First - reach; x <= peak.Last + reach; x++)
            {
                var excess = Math.Clamp(lines[x, line], floor, peak.Value) - floor;
                var weight = (double)excess * excess;
                (mass, sumX, sumT) = (mass + weight, sumX + (weight * (x + 0.5)), sumT + (weight * t));
                (sumTT, sumXT) = (sumTT + (weight * t * t), sumXT + (weight * t * (x + 0.5)));
            }
        }

        // Wide mortar hides a lean, and straightening it would only shear the elements.
        var slope = (sumXT - (sumX * sumT / mass)) / (sumTT - (sumT * sumT / mass));
        var lean = Math.Sign(slope) * Math.Clamp(Math.Abs(slope) - (peak.Width / 4.0), 0, mostLean);
        var middle = (sumX - (lean * sumT)) / mass;
        return new HeadJoint((float)(middle - (lean / 2)), (float)(middle + (lean / 2)));
    }
}
