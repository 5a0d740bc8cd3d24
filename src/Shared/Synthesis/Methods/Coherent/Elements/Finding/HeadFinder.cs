using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>The head joints of one course, in a raster's columns.</summary>
/// <param name="Butts">Those of boards, which may be far shallower than a bed, but cross an even face.</param>
/// <param name="Doubtful">How many lines were left out that are over half as deep as its typical joint.</param>
/// <param name="Clutter">The depth of upright groove that a fifth of the faces exceeds, as a share of a bed's.</param>
internal sealed record Heads(HeadJoint[] Joints, HeadJoint[] Butts, int Doubtful, float Clutter);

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

    /// <summary>The same for a butt joint, where the multiple is of what a tenth of the columns exceed.</summary>
    private const float MinButtDepth = 0.05f, MinButtContrast = 8;

    /// <summary>The share of the least depth that is enough where the user says that there are joints.</summary>
    private const float Lenience = 0.5f;

    /// <summary>The shortest element: as a share of its height, and of the length that the user gave.</summary>
    private const float MinLength = 0.4f, MinGivenLength = 0.7f;

    /// <param name="grooves">The depth of upright grooves.</param>
    /// <param name="slope">That of the beds before they were levelled, which joints are square to.</param>
    /// <param name="given">The length of an element in columns, if the user has counted them, and otherwise 0.</param>
    public static Heads Find(Raster grooves, Beds beds, int course, float slope, float given)
    {
        var ((top, bottom), height) = (beds.Courses[course], beds.Heights[course]);
        var lines = Straightened(grooves, top, bottom, -slope * height);
        var most = (int)Math.Min(MaxLeanColumns, MaxLean * height);
        var profile = Quartiles(lines, most);
        var floor = Series.Quantile(profile, 0.5);
        var least = Math.Max(MinDepth * beds.Depth, MinContrast * floor) * (given > 0 ? Lenience : 1);
        var spacing = Math.Max(Math.Max(MinLength * height, 2 * beds.Width), MinGivenLength * given);
        var all = Peak.In(profile, lines.WrapsX, floor, Math.Min(least / 2, MinButtDepth * beds.Depth / 2), spacing);
        var peaks = all.FindAll(peak => peak.Value >= least && peak.Width <= (3 * beds.Width) + 4);
        var typical = peaks.Count == 0 ? least : Series.Quantile(peaks.Select(peak => peak.Value), 0.5);
        var butt = Math.Max(
            Math.Max(MinButtDepth * beds.Depth, MinButtContrast * Series.Quantile(profile, 0.9)),
            Series.Quantile(profile, 1) / 2);
        return new Heads(
            JointsOf(peaks),
            JointsOf(all.FindAll(peak => peak.Value >= butt && peak.Width <= beds.Width + 2)),
            all.Count(peak => peak.Value > Math.Max(least, typical) / 2 && !peaks.Contains(peak)),
            Clutter(lines, peaks) / beds.Depth);

        HeadJoint[] JointsOf(List<Peak> found) => Array.ConvertAll([.. found], peak =>
        {
            var head = Fit(lines, peak, most, floor);
            return new HeadJoint(head.Top + (slope * height / 2), head.Bottom - (slope * height / 2));
        });
    }

    private static float Clutter(Raster lines, List<Peak> joints)
    {
        var isJoint = new bool[lines.Width];
        foreach (var joint in joints)
        {
            for (var x = joint.First; x <= joint.Last; x++)
            {
                isJoint[Raster.Index(x, lines.Width, lines.WrapsX)] = true;
            }
        }

        var (faces, count) = (new float[lines.Values.Length], 0);
        for (var at = 0; at < faces.Length; at++)
        {
            faces[count] = lines.Values[at];
            count += isJoint[at % lines.Width] ? 0 : 1;
        }

        return count == 0 ? 0 : Series.Quantile(faces[..count], 0.8);
    }

    private static float DepthOf(int line) => Margin + ((1 - (2 * Margin)) * line / (Samples - 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster Straightened(Raster grooves, float[] top, float[] bottom, float lean)
    {
        var lines = new Raster(grooves.Width, Samples, grooves.WrapsX, false);
        for (var line = 0; line < Samples; line++)
        {
            var row = lines.Row(line);
            for (var x = 0; x < row.Length; x++)
            {
                var column = x * top.Length / row.Length;
                var y = top[column] + (DepthOf(line) * (bottom[column] - top[column]));
                row[x] = grooves[x + (int)MathF.Round(lean * (DepthOf(line) - 0.5f)), (int)MathF.Floor(y)];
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
