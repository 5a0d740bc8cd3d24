using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>Tries a surface's cues, from the most to the least trusted, until one shows courses beyond doubt.</summary>
/// <param name="crossing">The coherence of the lines that cross the courses.</param>
/// <param name="counts">The user's, or zero. They stand in for most of the tests.</param>
internal sealed class CourseSearch(CourseView view, Surface surface, float crossing, Size counts)
{
    /// <summary>With fewer head joints than this in the typical course, the courses are taken as boards.</summary>
    private const int MinHeads = 2;

    /// <summary>Fewer whole ones are too small a part of a photo. All of a sample that tiles is used.</summary>
    private const int MinElements = 6;

    /// <summary>Courses shorter than this many heights, with a joint each, are large blocks and not boards.</summary>
    private const int MinBoardLength = 5;

    /// <summary>The share of the courses that must have elements.</summary>
    private const double MinUsable = 0.7;

    /// <summary>Upright grooves that were not understood mean stones or tiles that do not fill their course.</summary>
    private const float MaxClutter = 0.6f, MaxColourClutter = 0.36f, MaxBoardClutter = 0.15f;

    /// <summary>Boards that lines cross, as the ribs of pantiles do, may not be moved along.</summary>
    private const float MaxBoardCrossing = 0.5f;

    /// <summary>Where beds are faint, stains pass for head joints. Very clear colour is as good as relief.</summary>
    private const float MinContrast = 3.5f, SureContrast = 12;

    /// <summary>Joints nearer in line than this share of an element make a grid, which the quilt keeps.</summary>
    private const double MinStagger = 0.1, MinClearance = 0.02;

    /// <summary>With more doubtful lines than this for each head joint, some of the joints are likely false.</summary>
    private const double MaxDoubtful = 0.4, MaxColourDoubtful = 0.2;

    /// <summary>
    /// The widths of groove that are tried, as radii, and what their contrast counts for. A narrow window flatters it,
    /// and may see only a part of a wide joint.
    /// </summary>
    private static readonly (int Radius, float Trust)[] Windows = [(30, 0.8f), (13, 1), (4, 0.5f)];

    private readonly Size given = view.IsUpright ? new Size(counts.Height, counts.Width) : counts;

    private bool IsGiven => given.Width > 0;

    public Courses? Run()
    {
        var (boards, barsBoards) = (default(Courses), false);
        foreach (var sighting in Sightings())
        {
            var (evidence, beds, isRelief) = sighting;
            var grooves = evidence.Heads(
                Math.Clamp((int)(beds.Height / 12), 1, 6), Math.Min(evidence.Radius, (int)beds.Width + 3));
            var found = Enumerable.Range(0, beds.Courses.Length).Select(course => HeadFinder.Find(
                grooves, beds, course, view.Slope, given.Width > 1 ? (float)view.Columns / given.Width : 0)).ToArray();
            var clutter = Series.Quantile(found.Select(heads => heads.Clutter), 0.5);
            var typical = Series.Quantile(found.Select(heads => heads.Joints.Length), 0.5);
            if (IsGiven ? given.Width > 1 : typical >= MinHeads)
            {
                barsBoards = true;
                if ((IsGiven ? clutter <= MaxClutter : AreClear(found, beds, clutter, isRelief))
                    && Bonded(grooves, beds, found.Select(heads => heads.Joints), MinHeads) is { } courses)
                {
                    // Other cues would only find fewer of a grid's joints.
                    return IsStaggered(new Bond(courses)) ? courses : null;
                }
            }
            else if (!barsBoards && (IsGiven ? clutter <= MaxColourClutter : AreBoards(found, sighting, clutter)))
            {
                if (Bonded(grooves, beds, found.Select(heads => isRelief ? heads.Butts : heads.Joints), 1) is { } butted
                    && IsStaggered(new Bond(butted)))
                {
                    return butted;
                }

                // A gap that is closed in the height may show in the colour.
                var strips = CoursesOf(grooves, beds, Array.ConvertAll(found, _ => Array.Empty<HeadJoint>()));
                boards = strips.Count > (boards?.Count ?? 0) && CoursesFormat.IsSound(strips) ? strips : boards;
            }
            else
            {
                // What the relief shows to be no boards, the colour may not overrule.
                barsBoards |= isRelief && boards is null;
            }
        }

        return boards;
    }

    private static bool AreClear(Heads[] found, Beds beds, float clutter, bool isRelief) =>
        beds.Contrast >= MinContrast
        && clutter <= (isRelief || beds.Contrast >= SureContrast ? MaxClutter : MaxColourClutter)
        && found.Sum(heads => heads.Doubtful)
            <= (isRelief ? MaxDoubtful : MaxColourDoubtful) * found.Sum(heads => heads.Joints.Length);

    /// <summary>
    /// The two edges of a photo of clean bricks may match. Its regular bond then breaks at them, and those elements
    /// are left out.
    /// </summary>
    private static Courses? Unwrapped(Courses courses)
    {
        var inner = courses with
        {
            WrapsAlong = false,
            All = Array.ConvertAll(courses.All, course => course with { Heads = course.Heads[..^1] }),
        };
        return courses.All.All(course => course.Heads.Length > 3) && new Bond(inner) is { Pitch: > 0 } bond
            && 2 * courses.All.Count(course => bond.IsRegular(course.Lengths.Last())) < courses.All.Length
            ? inner
            : null;
    }

    private static bool IsStaggered(Bond bond) =>
        bond.Stagger >= MinStagger * bond.Length && bond.Clearance >= MinClearance * bond.Length;

    private bool AreBoards(Heads[] found, Sighting sighting, float clutter) =>
        sighting.Beds is var beds && Boards.AreSawn(beds)
        && clutter <= MaxBoardClutter && crossing <= MaxBoardCrossing
        && (view.Columns >= MinBoardLength * beds.Height
            || 2 * found.Count(heads => heads.Joints.Length > 0) < found.Length)
        && ((sighting.IsRelief && Boards.AreFlat(sighting.Evidence, beds)) || Boards.AreWood(surface.Colour, beds));

    /// <summary>The courses, if enough of them have so many joints, and they can be laid.</summary>
    private Courses? Bonded(Raster grooves, Beds beds, IEnumerable<HeadJoint[]> joints, int least)
    {
        HeadJoint[][] heads =
        [
            .. joints.Select(found => found.Length < least ? []
                : grooves.WrapsX ? [.. found, found[0].Moved(grooves.Width)] : found),
        ];
        if (heads.Count(found => found.Length > 1) < Math.Max(BedFinder.MinCourses, MinUsable * heads.Length))
        {
            return null;
        }

        var courses = CoursesOf(grooves, beds, heads);
        if (courses.WrapsAlong && CoursesFormat.IsSound(courses) && Unwrapped(courses) is { } inner)
        {
            courses = inner;
        }

        return CoursesFormat.IsSound(courses) && new Bond(courses) is { IsAmple: true } bond
            && (courses.WrapsAcross || bond.Elements.Length >= MinElements)
            ? courses
            : null;
    }

    private Courses CoursesOf(Raster grooves, Beds beds, HeadJoint[][] heads) =>
        view.CoursesOf(grooves, surface.Height, beds, heads);

    private IEnumerable<Sighting> Sightings()
    {
        var (relief, hasHue) = (Cue.OfRelief(surface), surface.Colour.Length == 3);
        if (relief.Length > 0 && Clearest([relief], true) is { } felt)
        {
            yield return felt;
            if (hasHue && Clearest([[.. relief, Mortar.Of(surface.Colour, felt.Beds)]], true) is { } both)
            {
                yield return both;
            }
        }

        if (surface.Colour.Length > 0
            && Clearest(Cue.OfColour(surface.Colour).Select(cue => new[] { cue }), false) is { } seen)
        {
            if (hasHue && Clearest([[Mortar.Of(surface.Colour, seen.Beds)]], false) is { } learnt)
            {
                yield return learnt;
            }

            yield return seen;
        }
    }

    private Sighting? Clearest(IEnumerable<Cue[]> sets, bool isRelief)
    {
        var (best, highest) = (default(Sighting), 0f);
        foreach (var cues in sets)
        {
            Evidence? wider = null;
            foreach (var (radius, trust) in Windows)
            {
                var evidence = new Evidence(cues, radius);
                var isTrough = evidence.IsTroughOf(wider);
                wider = evidence;
                if (!isTrough
                    && BedFinder.Find(evidence.Beds, IsGiven ? (float)view.Rows / given.Height : 0) is { } beds
                    && trust * beds.Contrast * beds.Cover > highest)
                {
                    (best, highest) = (new Sighting(evidence, beds, isRelief), trust * beds.Contrast * beds.Cover);
                }
            }
        }

        return best;
    }

    private sealed record Sighting(Evidence Evidence, Beds Beds, bool IsRelief);
}
