using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>The joints that cross a whole raster of grooves, from the top.</summary>
/// <param name="Paths">For each joint, where its middle lies in each column. A wrap repeats the first.</param>
/// <param name="Depth">The typical joint's.</param>
/// <param name="Width">The same, in rows.</param>
internal sealed record Beds(float[][] Paths, float Depth, float Width);

/// <summary>Finds bed joints as the peaks of the rows' means, and follows the middle of each, stiffly.</summary>
internal static class BedFinder
{
    public const int MinCourses = 3;

    /// <summary>How many times deeper the typical joint's row is than the typical row.</summary>
    private const float MinContrast = 3;

    /// <summary>A joint that wanders has a wide peak, so this share of a course also bounds the wandering.</summary>
    private const float MaxWidth = 0.33f;

    /// <summary>The share of the typical depth that four fifths of a joint must have.</summary>
    private const float MinUnbroken = 0.2f;

    /// <summary>The ratio of heights past which a course is likely to be two, or part of one.</summary>
    private const float MaxUneven = 3;

    private const int MinCourseRows = 8;

    public static Beds? Find(Raster grooves)
    {
        var profile = grooves.RowMeans();
        var (floor, top) = (Series.Quantile(profile, 0.4), profile.Max());
        var peaks = Peak.In(profile, grooves.WrapsY, floor, floor + (0.25f * (top - floor)), MinCourseRows);
        if (peaks.Count < MinCourses + (grooves.WrapsY ? 0 : 1))
        {
            return null;
        }

        var middles = peaks.ConvertAll(peak => peak.Middle);
        if (grooves.WrapsY)
        {
            middles.Add(middles[0] + grooves.Height);
        }

        var heights = middles.Zip(middles.Skip(1), (above, below) => below - above).ToArray();
        var depth = Series.Quantile(peaks.Select(peak => peak.Value), 0.5);
        var width = Series.Quantile(peaks.Select(peak => (float)peak.Width), 0.5);
        if (depth < MinContrast * floor || width > MaxWidth * Series.Quantile(heights, 0.5)
            || heights.Max() > MaxUneven * heights.Min())
        {
            return null;
        }

        var paths = peaks.ConvertAll(peak => Follow(grooves, peak.Middle, (width / 2) + 2, floor));
        if (paths.Exists(path => Unbroken(grooves, path) < MinUnbroken * depth))
        {
            return null;
        }

        if (grooves.WrapsY)
        {
            paths.Add(Array.ConvertAll(paths[0], place => place + grooves.Height));
        }

        return new Beds([.. paths], depth, width);
    }

    /// <summary>Moves a line to the centroid of the groove near it, averaged over a stretch of columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Follow(Raster grooves, float start, float reach, float floor)
    {
        const int Rounds = 3;
        const float Stay = 1e-4f;
        var (path, moments, masses) = (new float[grooves.Width], new float[grooves.Width], new float[grooves.Width]);
        var stiffness = (int)Math.Clamp(8 * reach, 2, grooves.Width / 4);
        Array.Fill(path, start);
        for (var round = 0; round < Rounds; round++)
        {
            for (var x = 0; x < path.Length; x++)
            {
                (moments[x], masses[x]) = (Stay * path[x], Stay);
                for (var y = (int)MathF.Floor(path[x] - reach); y < path[x] + reach; y++)
                {
                    var excess = Math.Max(0, grooves[x, y] - floor);
                    moments[x] += excess * excess * (y + 0.5f);
                    masses[x] += excess * excess;
                }
            }

            var moment = Series.Smooth(moments, stiffness, grooves.WrapsX);
            var mass = Series.Smooth(masses, stiffness, grooves.WrapsX);
            for (var x = 0; x < path.Length; x++)
            {
                path[x] = moment[x] / mass[x];
            }
        }

        return path;
    }

    private static float Unbroken(Raster grooves, float[] path) => Series.Quantile(
        path.Select((place, x) =>
            Math.Max(grooves[x, (int)MathF.Floor(place - 0.5f)], grooves[x, (int)MathF.Floor(place + 0.5f)])),
        0.2);
}
