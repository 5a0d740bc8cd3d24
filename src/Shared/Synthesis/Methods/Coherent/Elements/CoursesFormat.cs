using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>The courses' part of a model file, as docs/model-format.md gives it.</summary>
internal static class CoursesFormat
{
    /// <summary>The least height and length of an element in pixels, which bounds how many a window holds.</summary>
    public const int MinSide = 6;

    public const int MaxFade = MinSide * 2;

    private const string What = "its list of courses";
    private const int MaxCount = 1 << 10;

    /// <summary>Of the longest element to the shortest, which bounds how many a run holds.</summary>
    private const int MaxRatio = 24;

    public static void Write(Courses courses, ModelWriter writer)
    {
        writer.WriteInt((int)ElementKind.Courses);
        writer.WriteFlag(courses.IsUpright);
        writer.WriteFlag(courses.WrapsAlong);
        writer.WriteFlag(courses.WrapsAcross);
        writer.WriteArray<float>([courses.Fade]);
        writer.WriteInt(courses.HeightChannel);
        writer.WriteList(courses.All, course =>
        {
            foreach (var bed in new[] { course.Top, course.Bottom })
            {
                writer.WriteArray<float>(bed.Places);
                writer.WriteArray<float>(bed.Levels);
            }

            writer.WriteArray<HeadJoint>(course.Heads);
        });
    }

    public static Courses Read(ModelReader reader, Image exemplar)
    {
        var (isUpright, along, across) = (reader.ReadFlag(What), reader.ReadFlag(What), reader.ReadFlag(What));
        var (length, breadth) = isUpright ? (exemplar.Height, exemplar.Width) : (exemplar.Width, exemplar.Height);
        var fade = reader.ReadArray<float>(What, 1)[0];
        var height = reader.ReadInt(What, -1, exemplar.Format.Channels - 1);
        var all = reader.ReadList(What, 2, MaxCount, _ => new Course(
            ReadBed(reader, breadth), ReadBed(reader, breadth), reader.ReadArray<HeadJoint>(What, 0, MaxCount)));
        var courses = new Courses(isUpright, along, across, length, fade, height, all);
        ModelReader.Require(IsSound(courses), What);
        return courses;
    }

    /// <summary>Whether laying and painting can rely on them.</summary>
    public static bool IsSound(Courses courses) =>
        courses.Fade is >= 0.5f and <= MaxFade && courses.Length >= 8 * MinSide
        && courses.All.Length <= MaxCount && Array.TrueForAll(courses.All, course => IsSound(course, courses))
        && AreAlike(courses.All.Select(course => course.Height))
        && AreAlike(courses.All.SelectMany(course => course.Lengths).DefaultIfEmpty());

    private static bool AreAlike(IEnumerable<double> sides) => sides.Max() <= MaxRatio * sides.Min();

    private static bool IsSound(Course course, Courses courses)
    {
        var least = Math.Max(MinSide, 3 * courses.Fade);
        return course.Top.Places.Length == course.Bottom.Places.Length
            && course.Top.Places.Zip(course.Bottom.Places).All(pair => pair.Second - pair.First >= least)
            && (courses.AreStrips ? course.Heads.Length == 0 : course.Heads.Length is >= 2 and <= MaxCount)
            && course.Lengths.All(length => length >= least)
            && course.Heads.All(head =>
                Math.Abs(head.Middle) <= 3 * courses.Length && Math.Abs(head.Top - head.Bottom) <= course.Height);
    }

    private static BedJoint ReadBed(ModelReader reader, int breadth)
    {
        var places = reader.ReadArray<float>(What, 1, MaxCount);
        var levels = reader.ReadArray<float>(What, places.Length);
        ModelReader.Require(
            Array.TrueForAll(places, place => Math.Abs(place) <= 3 * breadth)
            && Array.TrueForAll(levels, float.IsFinite),
            What);
        return new BedJoint(places, levels);
    }
}
