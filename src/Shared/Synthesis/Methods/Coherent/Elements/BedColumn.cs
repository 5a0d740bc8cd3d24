using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>
/// One column of an element, from the middle of its top bed joint to that of its bottom one. The body is stretched
/// between two straight lines, so it is not bent, and the joints take up what they stray from those lines.
/// </summary>
/// <param name="Top">Where the upper line crosses the column.</param>
/// <param name="TopStray">From there to the joint's middle.</param>
internal readonly record struct BedColumn(
    float Top, float Bottom, float TopStray, float BottomStray, float TopLevel, float BottomLevel)
{
    /// <summary>A stray is taken up over at least this many times its size, so the warp never folds.</summary>
    private const float Spread = 1.5f;

    /// <summary>As a multiple of its height, the longest element that is kept unbent.</summary>
    private const double MaxRigid = 12;

    /// <summary>A quarter of a degree. Less is the joints' own wandering, and undoing it roughens edges.</summary>
    private const double MinSlant = 0.0044;

    private const int LinePoints = 8;

    /// <summary>Fills the target with an element's columns, from one onwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(Courses courses, Element element, int first, Span<BedColumn> target)
    {
        var (top, bottom) = (element.Course.Top, element.Course.Bottom);
        var (upper, lower) = (LineOf(courses, top, element), LineOf(courses, bottom, element));

        // A board is too long for one line, and its groove too thin to take anything up.
        var follows = element.IsPiece || element.Length >= MaxRigid * element.Course.Height;
        for (var i = 0; i < target.Length; i++)
        {
            var along = first + i + 0.5;
            var (above, below) = (Under(courses, top.Places, along), Under(courses, bottom.Places, along));

            var (start, end) = follows
                ? (above, below)
                : ((float)(upper.Start + (upper.Slope * along)), (float)(lower.Start + (lower.Slope * along)));
            target[i] = new BedColumn(
                start, end, above - start, below - end,
                Under(courses, top.Levels, along), Under(courses, bottom.Levels, along));
        }
    }

    /// <summary>The place across the exemplar of a depth, which is 0 at the top and 1 at the bottom.</summary>
    /// <param name="joint">How far from its middle a joint is sure to reach.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PlaceAt(double depth, float joint)
    {
        var inside = depth * (Bottom - Top);
        return Top + inside + TakenUp(TopStray, inside, joint) + TakenUp(BottomStray, Bottom - Top - inside, joint);
    }

    /// <summary>Bounds on the places between two depths.</summary>
    public (double Least, double Most) Between(double first, double last)
    {
        var stray = Math.Abs(TopStray) + Math.Abs(BottomStray);
        var (one, other) = (Top + (first * (Bottom - Top)), Top + (last * (Bottom - Top)));
        return (Math.Min(one, other) - stray, Math.Max(one, other) + stray);
    }

    public float LevelAt(double depth) => TopLevel + ((float)depth * (BottomLevel - TopLevel));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TakenUp(float stray, double inside, float joint)
    {
        var reach = Spread * Math.Abs(stray) > joint ? Spread * Math.Abs(stray) : joint;
        return inside >= reach ? 0 : inside <= 0 ? stray : stray * (1 - (inside / reach));
    }

    /// <summary>The slope that all the bed joints of a photo share.</summary>
    private static double SlantOf(Courses courses)
    {
        var drop = 0.0;
        foreach (var course in courses.All)
        {
            drop += course.Top.Places[^1] - course.Top.Places[0];
        }

        var slant = drop / courses.All.Length / courses.Length;
        return Math.Abs(slant) < MinSlant ? 0 : slant;
    }

    /// <summary>The line through a joint's mean places beside each half of an element.</summary>
    private static (double Start, double Slope) LineOf(Courses courses, BedJoint joint, Element element)
    {
        var (left, right, step) = (0.0, 0.0, element.Length / (2 * LinePoints));
        for (var point = 0.5; point < LinePoints; point++)
        {
            left += Under(courses, joint.Places, element.Left.Middle + (point * step)) / LinePoints;
            right += Under(courses, joint.Places, element.Right.Middle - (point * step)) / LinePoints;
        }

        // The joint takes up a slight tilt too, which spares the element a shear, but not that of a slanted photo.
        var slant = SlantOf(courses);
        var tilt = right - left - (slant * element.Length / 2);
        var slope = slant + (Math.Sign(tilt) * Math.Max(0, Math.Abs(tilt) - courses.Fade) / (element.Length / 2));
        return (Math.Round((left + right) / 2) - (slope * (element.Left.Middle + (element.Length / 2))), slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Under(Courses courses, float[] values, double along)
    {
        var place = (along * values.Length / courses.Length) - 0.5;
        var before = (int)Math.Floor(place);
        var value = values[Raster.Index(before, values.Length, courses.WrapsAlong)];
        var next = values[Raster.Index(before + 1, values.Length, courses.WrapsAlong)];
        return value + ((float)(place - before) * (next - value));
    }
}
