namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>A brick, a block or a length of board: a part of one course.</summary>
internal sealed record Element(Course Course, HeadJoint Left, HeadJoint Right)
{
    public double Length { get; } = Right.Middle - Left.Middle;
}

/// <summary>An exemplar's elements, and how their head joints lie from one course to the next.</summary>
internal sealed class Bond
{
    /// <summary>In a regular bond, this share of the elements is within the tolerance of whole pitches.</summary>
    private const double RegularShare = 0.8, Tolerance = 0.12;

    public Bond(Courses courses)
    {
        Elements =
        [
            .. courses.All.SelectMany(course =>
                course.Heads.Zip(course.Heads.Skip(1), (left, right) => new Element(course, left, right))),
        ];
        if (courses.AreStrips)
        {
            return;
        }

        Length = Series.Quantile(Elements.Select(element => element.Length), 0.5);
        var gaps = courses.All.Zip(courses.All.Skip(1)).SelectMany(pair => pair.Second.Heads.Select(head =>
            pair.First.Heads.Min(above => Apart(head.Middle - above.Middle)))).ToArray();
        (Stagger, Clearance) = (Series.Quantile(gaps, 0.5), Math.Min(Series.Quantile(gaps, 0.25), Length / 2));

        var even = Array.FindAll(Elements, element =>
            Math.Abs((element.Length / Length) - Math.Max(1, Math.Round(element.Length / Length))) <= Tolerance);
        Pitch = even.Length < RegularShare * Elements.Length
            ? 0
            : even.Sum(element => element.Length) / even.Sum(element => Math.Round(element.Length / Length));

        double Apart(double gap) => Math.Abs(courses.WrapsAlong ? Math.IEEERemainder(gap, courses.Length) : gap);
    }

    public Element[] Elements { get; }

    /// <summary>The median element's.</summary>
    public double Length { get; }

    /// <summary>The median distance from a head joint to the nearest in the course above.</summary>
    public double Stagger { get; }

    /// <summary>The lower quartile of that distance, which new rows try to keep.</summary>
    public double Clearance { get; }

    /// <summary>The length of an element where nearly all have one, and otherwise 0.</summary>
    public double Pitch { get; }
}
