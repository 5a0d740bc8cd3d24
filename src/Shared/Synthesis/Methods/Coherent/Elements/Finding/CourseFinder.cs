using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>
/// Finds an exemplar's courses. A missed joint only makes two elements one, and a false one ruins the picture, so any
/// doubt ends in null.
/// </summary>
internal static class CourseFinder
{
    /// <summary>The search is made on a copy that is shrunk by a whole factor to no more than this.</summary>
    private const int MaxSide = 640;

    private const int MinSide = 96;

    /// <summary>With fewer head joints than this in the typical course, the courses are taken as strips.</summary>
    private const int MinHeads = 2;

    private const int MinElements = 10;

    /// <summary>Upright grooves that were not understood mean stones or tiles that do not fill their course.</summary>
    private const float MaxClutter = 0.6f, MaxStripClutter = 0.15f;

    /// <summary>Joints nearer in line than this share of an element make a grid, which the quilt keeps.</summary>
    private const double MinStagger = 0.1, MinClearance = 0.02;

    /// <summary>With more doubtful lines than this for each head joint, some of the joints are likely false.</summary>
    private const double MaxDoubtful = 0.4;

    /// <summary>The distance between the stored places of a bed joint, in shrunken pixels.</summary>
    private const int BedStep = 4;

    public static Courses? Find(Image image, JointChannels channels, Image? marked = null)
    {
        var factor = (Math.Max(image.Width, image.Height) + MaxSide - 1) / MaxSide;
        var (width, height) = (image.Width / factor, image.Height / factor);
        if (Math.Min(width, height) < MinSide)
        {
            return null;
        }

        var frame = new Raster(width, height, Wraps.Along(image, down: false), Wraps.Along(image, down: true));
        Raster[] relief =
        [
            .. new[] { channels.Height, channels.Occlusion }.Where(channel => channel >= 0)
                .Select(channel => frame.Shrink(image, channel, 1)),
        ];
        if (marked is not null || relief.Length > 0 || channels.Colour < 0)
        {
            var heights = channels.Height < 0 ? null : relief[0];
            return marked is null
                ? Find(image.Size, frame, relief, 1, channels.Height, heights)
                : Find(image.Size, frame, [frame.Shrink(marked, 0, 1)], -1, channels.Height, heights);
        }

        // Mortar may be darker than its bricks or lighter.
        Raster[] tone = [frame.Shrink(image, channels.Colour, channels.Colours)];
        return Find(image.Size, frame, tone, 1, -1) ?? Find(image.Size, frame, tone, -1, -1);
    }

    private static Courses? Find(
        Size size, Raster frame, Raster[] rasters, float sign, int heightChannel, Raster? heights = null)
    {
        var (level, upright) = (frame.Blank(), frame.Transposed());
        foreach (var raster in rasters)
        {
            var (across, down) = (raster.Grooves(sign), raster.Transposed().Grooves(sign));
            var (rows, columns) = (across.RowMeans(), down.RowMeans());
            var profile = rows.Max() >= columns.Max() ? rows : columns;
            if (profile.Max() is > 0 and < float.PositiveInfinity and var full)
            {
                // A map counts by how clearly it shows lines.
                var weight = 1 - (Series.Quantile(profile, 0.5) / full);
                level.AddShare(across, full, weight * weight);
                upright.AddShare(down, full, weight * weight);
            }
        }

        var (levelBeds, uprightBeds) = (BedFinder.Find(level), BedFinder.Find(upright));
        if ((levelBeds is null) == (uprightBeds is null))
        {
            return null;
        }

        var isUpright = levelBeds is null;
        heights = isUpright ? heights?.Transposed() : heights;
        var (beds, grooves) = (levelBeds ?? uprightBeds!, (isUpright ? level : upright).Transposed());
        var (length, breadth) = isUpright ? (size.Height, size.Width) : (size.Width, size.Height);
        var (along, scale) = ((float)length / grooves.Width, (float)breadth / grooves.Height);
        if (HeadsOf(grooves, beds) is not { } heads)
        {
            return null;
        }

        var joints = JointsOf(beds, heights, grooves.WrapsX, scale);
        var all = heads.Select((found, index) => new Course(
            joints[index], joints[index + 1],
            [.. found.Select(head => new HeadJoint(head.Top * along, head.Bottom * along))]));
        var areStrips = Array.TrueForAll(heads, found => found.Length == 0);
        var courses = new Courses(
            isUpright, grooves.WrapsX, grooves.WrapsY, length,
            Math.Clamp(beds.Width * scale / 4, 1, CoursesFormat.MaxFade), heightChannel,
            [.. all.Where(course => areStrips || course.Heads.Length >= 2)]);
        return CoursesFormat.IsSound(courses) && (areStrips || IsBonded(new Bond(courses))) ? courses : null;
    }

    private static bool IsBonded(Bond bond) => bond.IsAmple && bond.Elements.Length >= MinElements
        && bond.Stagger >= MinStagger * bond.Length && bond.Clearance >= MinClearance * bond.Length;

    /// <summary>Each course's head joints, where a wrap repeats the first. Strips have none.</summary>
    private static HeadJoint[][]? HeadsOf(Raster grooves, Beds beds)
    {
        var found = Enumerable.Range(0, beds.Paths.Length - 1)
            .Select(course => HeadFinder.Find(grooves, beds, course)).ToArray();
        var clutter = Series.Quantile(found.Select(heads => heads.Clutter), 0.5);
        if (Series.Quantile(found.Select(heads => heads.Joints.Length), 0.5) < MinHeads)
        {
            return clutter <= MaxStripClutter ? Array.ConvertAll(found, _ => Array.Empty<HeadJoint>()) : null;
        }

        var usable = found.Count(heads => heads.Joints.Length >= MinHeads);
        var isClear = clutter <= MaxClutter
            && found.Sum(heads => heads.Doubtful) <= MaxDoubtful * found.Sum(heads => heads.Joints.Length);
        return !isClear || usable < Math.Max(BedFinder.MinCourses, 0.7 * found.Length)
            ? null
            : Array.ConvertAll(found, heads => grooves.WrapsX && heads.Joints is [var first, _, ..]
                ? [.. heads.Joints, first.Moved(grooves.Width)]
                : heads.Joints);
    }

    private static BedJoint[] JointsOf(Beds beds, Raster? heights, bool wraps, float scale)
    {
        var pitch = (beds.Paths[^1][0] - beds.Paths[0][0]) / (beds.Paths.Length - 1);
        var levels = Array.ConvertAll(beds.Paths, path => heights is null
            ? new float[path.Length]
            : Series.Smooth(Around(heights, path, (int)(pitch / 4)), path.Length / 6, wraps));
        var mean = levels.Average(level => level.Average());
        return [.. beds.Paths.Zip(levels, (path, level) => new BedJoint(
            Thinned(path, place => place * scale), Thinned(level, value => value - mean)))];
    }

    private static float[] Around(Raster heights, float[] path, int reach)
    {
        var means = new float[path.Length];
        for (var x = 0; x < path.Length; x++)
        {
            for (var y = -reach; y <= reach; y++)
            {
                means[x] += heights[x, (int)MathF.Floor(path[x]) + y] / ((2 * reach) + 1);
            }
        }

        return means;
    }

    private static float[] Thinned(float[] values, Func<float, float> convert)
    {
        var count = values.Length / BedStep;
        var middles = Enumerable.Range(0, count).Select(i => ((2 * i) + 1) * values.Length / (2 * count));
        return [.. middles.Select(middle => convert(values[middle]))];
    }
}
