using System.Globalization;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Elements.Laying;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>
/// An exemplar's straight rows of elements. Places are in its pixels, "along" a course and "across" it, with a pixel's
/// middle at a half. Those of an exemplar that tiles may lie past its edge.
/// </summary>
/// <param name="IsUpright">Whether the courses run down the picture.</param>
/// <param name="Length">The exemplar's side along the courses.</param>
/// <param name="Fade">How far to either side of a joint's middle two elements are mixed.</param>
/// <param name="HeightChannel">The channel that <see cref="BedJoint.Levels"/> are taken from, or -1.</param>
internal sealed record Courses(
    bool IsUpright, bool WrapsAlong, bool WrapsAcross, int Length, float Fade, int HeightChannel, Course[] All)
    : IElements, IElementPlanner
{
    /// <summary>Whether each course is one board with no ends.</summary>
    public bool AreStrips => All[0].Heads.Length == 0;

    /// <summary>They are numbered along each course in turn.</summary>
    public int Count => AreStrips ? All.Length : All.Sum(course => course.Heads.Length - 1);

    public bool Fits(CoherentModel model, Canvas canvas) => new Wall(this, model.Exemplar, canvas, null).Fits();

    public bool HaveEnds(CoherentModel model, Canvas canvas) => new Wall(this, model.Exemplar, canvas, null).HasEnds;

    public int[] Labels(Size exemplar) => CourseLabels.Of(this, exemplar);

    public void Write(ModelWriter writer) => CoursesFormat.Write(this, writer);

    public IElementPlanner Plan(Blob<IModel> model, Canvas canvas, ElementGuide? guide, IExecutor executor) => this;

    /// <summary>Rows are so cheap to lay that each painter lays its own.</summary>
    public Task<Blob<PlacedStone[]>[]> LayAsync(Window area) => Task.FromResult<Blob<PlacedStone[]>[]>([]);

    public IElementPainter PainterOf(
        CoherentModel model, Canvas canvas, ElementGuide? guide, Blob<PlacedStone[]>[] laid) =>
        new WallPainter(this, model.Exemplar, new Wall(this, model.Exemplar, canvas, guide));

    public override string ToString()
    {
        var across = Length / All.SelectMany(course => course.Lengths).DefaultIfEmpty(Length).Average();
        return AreStrips
            ? $"{Counted.Of(All.Length, "board")} without ends"
            : string.Create(
                CultureInfo.InvariantCulture, $"{Counted.Of(All.Length, "course")} of about {across:F0} elements");
    }
}

/// <summary>One row. Each element lies between two successive heads.</summary>
internal sealed record Course(BedJoint Top, BedJoint Bottom, HeadJoint[] Heads)
{
    public double Height { get; } = Top.Places.Zip(Bottom.Places, (top, bottom) => (double)bottom - top).Average();

    public IEnumerable<double> Lengths => Heads.Zip(Heads.Skip(1), (left, right) => right.Middle - left.Middle);
}

/// <summary>The joint between two courses, at equal steps along the exemplar.</summary>
/// <param name="Places">Where its middle lies across.</param>
/// <param name="Levels">How far the surface around it stands above that around the average joint.</param>
internal sealed record BedJoint(float[] Places, float[] Levels);

/// <summary>The joint between two elements: where its middle lies along, at the course's top and bottom.</summary>
internal readonly record struct HeadJoint(float Top, float Bottom)
{
    public double Middle => ((double)Top + Bottom) / 2;

    public double At(double depth) => Top + (depth * (Bottom - Top));

    public HeadJoint Moved(float by) => new(Top + by, Bottom + by);
}
