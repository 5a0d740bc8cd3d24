using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>The joints that cross a whole raster of grooves, from the top.</summary>
/// <param name="Courses">Where the middles of each course's two joints lie in each column.</param>
/// <param name="Depth">The typical joint's.</param>
/// <param name="Width">The same, in rows.</param>
/// <param name="Contrast">How many times deeper the typical joint's row is than the typical row.</param>
internal sealed record Beds((float[] Top, float[] Bottom)[] Courses, float Depth, float Width, float Contrast)
{
    public float[] Heights { get; } =
        Array.ConvertAll(Courses, course => course.Bottom.Average() - course.Top.Average());

    public float Height => Series.Quantile(Heights, 0.5);

    public float Cover => Heights.Sum();
}

/// <summary>Finds bed joints as the peaks of the rows' means, and follows the middle of each, stiffly.</summary>
internal static class BedFinder
{
    public const int MinCourses = 2;

    /// <summary>Many courses of nearly one height do not come by chance, so their joints may be fainter.</summary>
    private const float MinContrast = 3, MinEvenContrast = 1.8f;

    /// <summary>A joint that wanders has a wide peak, so this share of a course also bounds the wandering.</summary>
    private const float MaxWidth = 0.33f;

    /// <summary>Under this share of the typical depth a joint has a gap. A herringbone has many.</summary>
    private const float MinDepth = 0.2f;

    /// <summary>As shares of a joint's length.</summary>
    private const float MaxGaps = 0.17f, MaxTypicalGaps = 0.1f;

    /// <summary>The ratio of heights past which a course is likely to be two, or part of one.</summary>
    private const float MaxUneven = 3;

    /// <summary>Even courses are within this share of one height, and there are so many.</summary>
    private const float Tolerance = 0.17f, MinEven = 5;

    /// <summary>The share of the raster that sound courses must cover.</summary>
    private const float MinCover = 0.6f;

    /// <summary>Courses that the user has counted may have this many times the gaps and the unevenness.</summary>
    private const float Lenience = 2.5f;

    private const int MinCourseRows = 8;

    /// <param name="given">The height of a course in rows, if the user has counted them, and otherwise 0.</param>
    public static Beds? Find(Raster grooves, float given)
    {
        var profile = grooves.RowMeans();
        var (floor, top) = (Series.Quantile(profile, 0.4), Series.Quantile(profile, 1));
        var clear = Peak.In(profile, grooves.WrapsY, floor, floor + (0.25f * (top - floor)), MinCourseRows);
        var pitch = given > 0 ? given : PitchOf(profile, grooves.WrapsY);
        var spaced = pitch == 0
            ? []
            : Peak.In(profile, grooves.WrapsY, floor, floor + (0.1f * (top - floor)), 0.6f * pitch);
        var even = Along(grooves, spaced, floor, pitch, given > 0);
        var any = given > 0 ? null : Along(grooves, clear, floor, 0, false);

        // An even set leaves out a course of another height, which may be as real as the rest.
        return any is null || even?.Cover >= any.Cover - (pitch / 2) ? even : any;
    }

    /// <summary>The shortest lag at which the profile repeats nearly as well as at any, or 0.</summary>
    private static float PitchOf(float[] profile, bool wraps)
    {
        const float MinRepeat = 0.3f, Nearly = 0.7f;
        var smooth = Series.Smooth(profile, 2, wraps);
        Series.Add(Series.Smooth(profile, profile.Length / 6, wraps), -1, smooth);
        var repeats = new float[(int)(profile.Length / MinEven) + 3];
        for (var lag = 0; lag < repeats.Length; lag++)
        {
            repeats[lag] = Series.Dot(smooth.AsSpan(lag), smooth) / (smooth.Length - lag);
        }

        var (lags, best) = (new List<int>(), 0f);
        for (var lag = MinCourseRows; lag < repeats.Length - 1; lag++)
        {
            if (repeats[lag] > Math.Max(MinRepeat * repeats[0], Math.Max(repeats[lag - 1], repeats[lag + 1])))
            {
                lags.Add(lag);
                best = Math.Max(best, repeats[lag]);
            }
        }

        return lags.Find(lag => repeats[lag] >= Nearly * best);
    }

    /// <param name="pitch">The height that courses must have, or 0 for any.</param>
    private static Beds? Along(Raster grooves, List<Peak> peaks, float floor, float pitch, bool isGiven)
    {
        if (peaks.Count < MinCourses + (grooves.WrapsY ? 0 : 1))
        {
            return null;
        }

        var depth = Series.Quantile(peaks.Select(peak => peak.Value), 0.5);
        var width = Series.Quantile(peaks.Select(peak => (float)peak.Width), 0.5);
        if (depth < (pitch > 0 ? MinEvenContrast : MinContrast) * floor)
        {
            return null;
        }

        var paths = peaks.ConvertAll(peak => Follow(grooves, peak.Middle, (width / 2) + 2, floor));

        // A bed is no groove where a head joint meets it, which in wide mortar is much of its length.
        var met = width * peaks.Count / grooves.Height;
        var gaps = paths.ConvertAll(path => (Gaps(grooves, path, MinDepth * depth) - met) / (isGiven ? Lenience : 1));
        if (Series.Quantile(gaps, 0.5) > MaxTypicalGaps)
        {
            return null;
        }

        if (grooves.WrapsY)
        {
            paths.Add(Array.ConvertAll(paths[0], place => place + grooves.Height));
        }

        var (courses, heights) = (new List<(float[], float[])>(), new List<float>());
        for (var above = 0; above + 1 < paths.Count; above++)
        {
            var height = paths[above + 1].Average() - paths[above].Average();
            if (Math.Max(gaps[above], gaps[(above + 1) % gaps.Count]) <= MaxGaps
                && (pitch == 0 || Math.Abs(height - pitch) <= (isGiven ? Lenience : 1) * Tolerance * pitch))
            {
                courses.Add((paths[above], paths[above + 1]));
                heights.Add(height);
            }
        }

        var all = paths.Count - 1;
        var least = isGiven ? MinCourses : pitch == 0 ? Math.Max(MinCourses, 0.8 * all) : Math.Max(MinEven, 0.75 * all);
        return courses.Count >= least && heights.Sum() >= MinCover * grooves.Height
            && width <= MaxWidth * Series.Quantile(heights, 0.5) && heights.Max() <= MaxUneven * heights.Min()
            ? new Beds([.. courses], depth, width, depth / Math.Max(floor, depth / 100))
            : null;
    }

    /// <summary>Moves a line to the centroid of the groove near it, averaged over a stretch of columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Follow(Raster grooves, float start, float reach, float floor)
    {
        const int Rounds = 3;
        const float Stay = 1e-4f;
        var (path, moments, masses) = (new float[grooves.Width], new float[grooves.Width], new float[grooves.Width]);
        var stiffness = (int)Math.Min(reach, grooves.Width / 4);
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

    private static float Gaps(Raster grooves, float[] path, float least)
    {
        var gaps = 0f;
        for (var x = 0; x < path.Length; x++)
        {
            var above = (int)MathF.Floor(path[x] - 0.5f);
            gaps += Math.Max(grooves[x, above], grooves[x, above + 1]) < least ? 1 : 0;
        }

        return gaps / path.Length;
    }
}
