using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>How an exemplar was shrunk, turned and levelled for the search, and the way back to its pixels.</summary>
/// <param name="Frame">Its size once shrunk, and how it wraps.</param>
/// <param name="Slope">That of its courses, in the frame.</param>
internal sealed record CourseView(Size Size, Raster Frame, bool IsUpright, float Slope, int HeightChannel)
{
    /// <summary>
    /// How far a joint's level is averaged to either side, as a share of a course's height. More leaves steps where new
    /// neighbours meet, and less would print the joint's roughness across the faces.
    /// </summary>
    private const float LevelReach = 0.4f;

    public int Columns => IsUpright ? Frame.Height : Frame.Width;

    public int Rows => IsUpright ? Frame.Width : Frame.Height;

    /// <param name="heights">The height map in this view, if there is one.</param>
    /// <param name="heads">Those of each course. One with fewer than two is left out, unless all have none.</param>
    public Courses CoursesOf(Raster grooves, Raster? heights, Beds beds, HeadJoint[][] heads)
    {
        var (length, breadth) = IsUpright ? (Size.Height, Size.Width) : (Size.Width, Size.Height);
        var (along, across) = ((float)length / Columns, (float)breadth / Rows);
        var narrow = heights is null ? null : Cue.Narrow(heights);
        var mean = beds.Courses.Average(course =>
            (LevelsOf(course.Top).Average() + LevelsOf(course.Bottom).Average()) / 2);
        var areStrips = Array.TrueForAll(heads, found => found.Length == 0);
        var all = beds.Courses.Zip(heads, (course, found) => new Course(
            JointOf(course.Top), JointOf(course.Bottom),
            [.. found.Select(head => new HeadJoint(head.Top * along, head.Bottom * along))]));
        return new Courses(
            IsUpright, grooves.WrapsX, grooves.WrapsY, length,
            Math.Clamp(((beds.Width * across) - 1.5f) / 4, 0.5f, CoursesFormat.MaxFade), HeightChannel,
            [.. all.Where(course => areStrips || course.Heads.Length >= 2)]);

        BedJoint JointOf(float[] path) => new(
            [.. path.Select((place, x) => across * (place + ((Rows - grooves.Height) / 2)
                + (Slope * Columns * (((x + 0.5f) / path.Length) - 0.5f))))],
            Array.ConvertAll(LevelsOf(path), level => level - mean));

        float[] LevelsOf(float[] path) => narrow is null
            ? new float[path.Length]
            : Series.Smooth(
                Around(narrow, path, (int)(beds.Width / 4)),
                (int)Math.Clamp(LevelReach * beds.Height * path.Length / Columns, 1, path.Length / 6), grooves.WrapsX);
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
}
