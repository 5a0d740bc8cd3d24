namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>A brick, a block or a length of board: a part of one course.</summary>
internal sealed record Element(Course Course, HeadJoint Left, HeadJoint Right)
{
    public double Length { get; } = Right.Middle - Left.Middle;

    /// <summary>Whether its ends are splices in a board, and not joints.</summary>
    public bool IsPiece { get; init; }

    /// <summary>Among the exemplar's elements.</summary>
    public int Number { get; init; }
}

/// <summary>An exemplar's elements, and how their head joints lie from one course to the next.</summary>
internal sealed class Bond
{
    /// <summary>In a regular bond, this share of the elements is within the tolerance of whole pitches.</summary>
    private const double RegularShare = 0.8, Tolerance = 0.12;

    /// <summary>How much an element's height may differ from that of its row's course, as a share.</summary>
    private const double MaxMisfit = 0.08;

    /// <summary>Courses alternate if this share of neighbours differ by that ratio in their elements' length.</summary>
    private const double AlternatingShare = 0.7, AlternatingRatio = 1.5;

    /// <summary>As a multiple of the height. A brick's is up to about 4.</summary>
    private const double BoardLength = 8;

    /// <summary>A row with fewer elements to choose from would show them repeat.</summary>
    private const int MinPool = 4;

    private readonly HashSet<Course> ofHeaders = new(ReferenceEqualityComparer.Instance);

    public Bond(Courses courses)
    {
        Cycle = [courses.All];
        Elements =
        [
            .. courses.All.SelectMany(course =>
                course.Heads.Zip(course.Heads.Skip(1), (left, right) => new Element(course, left, right)))
                .Select((element, number) => element with { Number = number }),
        ];
        if (courses.AreStrips)
        {
            return;
        }

        Length = Series.Quantile(Elements.Select(element => element.Length), 0.5);
        var gaps = courses.All.Zip(courses.All.Skip(1)).SelectMany(pair => pair.Second.Heads.Select(head =>
            pair.First.Heads.Min(above => Apart(head.Middle - above.Middle)))).ToArray();
        (Stagger, Clearance) = (Series.Quantile(gaps, 0.5), Math.Min(Series.Quantile(gaps, 0.25), Length / 2));

        var even = Array.FindAll(Elements, element => IsRegular(element.Length));
        AreBoards = Length >= BoardLength * courses.All.Average(course => course.Height);
        Pitch = AreBoards || even.Length < RegularShare * Elements.Length
            ? 0
            : even.Sum(element => element.Length) / even.Sum(element => Math.Round(element.Length / Length));

        var lengths = Array.ConvertAll(courses.All, course => Series.Quantile(course.Lengths, 0.5));
        var changes = lengths.Zip(lengths.Skip(1), (above, below) => Math.Max(above / below, below / above));
        if (lengths.Length >= MinPool && Series.Quantile(changes, 1 - AlternatingShare) >= AlternatingRatio)
        {
            var middle = Math.Sqrt(Series.Quantile(lengths, 0.25) * Series.Quantile(lengths, 0.75));
            ofHeaders.UnionWith(courses.All.Where((_, index) => lengths[index] < middle));
        }

        var ample = Array.FindAll(courses.All, course => PoolOf(course).Skip(MinPool - 1).Any());
        IsAmple = 2 * ample.Length > courses.All.Length;
        Cycle = [.. (IsAmple ? ample : courses.All).GroupBy(ofHeaders.Contains).Select(kind => kind.ToArray())];

        double Apart(double gap) => Math.Abs(courses.WrapsAlong ? Math.IEEERemainder(gap, courses.Length) : gap);
    }

    public Element[] Elements { get; }

    /// <summary>
    /// The courses that successive rows choose from, in turn. An English bond has two sets, its headers and its
    /// stretchers, and any other has one.
    /// </summary>
    public Course[][] Cycle { get; }

    /// <summary>Whether most courses have enough elements of their kind to make new rows of.</summary>
    public bool IsAmple { get; }

    /// <summary>Whether most elements are long. Their joints then fall anywhere, even if all are alike.</summary>
    public bool AreBoards { get; }

    /// <summary>The median element's.</summary>
    public double Length { get; }

    /// <summary>The median distance from a head joint to the nearest in the course above.</summary>
    public double Stagger { get; }

    /// <summary>The lower quartile of that distance, which new rows try to keep.</summary>
    public double Clearance { get; }

    /// <summary>The length of an element where nearly all have one, and otherwise 0.</summary>
    public double Pitch { get; }

    /// <summary>Whether a length is that of a whole number of median elements.</summary>
    public bool IsRegular(double length) =>
        Math.Abs((length / Length) - Math.Max(1, Math.Round(length / Length))) <= Tolerance;

    /// <summary>The elements that may lie in a row like that course.</summary>
    public IEnumerable<Element> PoolOf(Course course) => Elements.Where(element =>
        Math.Abs((element.Course.Height / course.Height) - 1) <= MaxMisfit
        && ofHeaders.Contains(element.Course) == ofHeaders.Contains(course));
}
