using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>
/// Lays a board that has no ends, as one length of it repeated. That is the whole board where it wraps and a slight
/// stretch closes the row, and otherwise a length whose two ends look alike, faded into itself.
/// </summary>
internal sealed class StripLayer
{
    private const double MaxStretch = 0.06;

    /// <summary>A splice fades to either side over this share of the exemplar's length.</summary>
    private const double SpliceShare = 1.0 / 48;

    /// <summary>The most between two splices, in lengths of an exemplar that wraps and of one that does not.</summary>
    private const double MaxLaps = 4, MaxPart = 0.8;

    private const int Tries = 16, Probes = 16;

    private readonly Courses courses;
    private readonly Image exemplar;
    private readonly double step, length, fade;
    private readonly Dictionary<long, Element> chosen = [];

    public StripLayer(Courses courses, Image exemplar, int period)
    {
        (this.courses, this.exemplar) = (courses, exemplar);
        step = period / Math.Max(1, Math.Round((double)period / courses.Length));
        (length, fade) = (courses.Length, courses.Fade);
        if (!courses.WrapsAlong || Math.Abs((step / length) - 1) > MaxStretch)
        {
            fade = SpliceShare * courses.Length;
            length = step =
                period / Math.Ceiling(period / (courses.Length * (courses.WrapsAlong ? MaxLaps : MaxPart)));
        }
    }

    public bool Fits => step >= 8 * fade;

    public List<Cell> Cells(Course course, long row, Rng rng, double from, double to)
    {
        if (!chosen.TryGetValue(row, out var element))
        {
            var (least, room) = courses.WrapsAlong ? (0, courses.Length) : (fade, courses.Length - length - (2 * fade));
            var start = length == courses.Length ? 0 : Enumerable.Range(0, Tries)
                .Select(attempt => (float)Math.Floor(least + (rng.Uniform(attempt) * room)))
                .MinBy(place => Mismatch(course, place));
            var left = new HeadJoint(start, start);
            chosen[row] = element = new Element(course, left, left.Moved((float)length))
            {
                Number = Array.IndexOf(courses.All, course),
            };
        }

        var (cells, shift) = (new List<Cell>(), Math.Floor(rng.Uniform(-1) * step));
        for (var lap = Math.Floor((from - fade - shift) / step); shift + (lap * step) - fade < to; lap++)
        {
            cells.Add(new Cell(shift + (lap * step), shift + ((lap + 1) * step), element, fade));
        }

        return cells;
    }

    private double Mismatch(Course course, double start)
    {
        var (sum, top) = (0.0, course.Top.Places.Average());
        for (var probe = 0; probe < Probes * Probes; probe++)
        {
            var along = start + (fade * ((2.0 * (probe % Probes) / Probes) - 1));
            var across = top + (course.Height * ((probe / Probes) + 0.5) / Probes);
            var (one, other) = (PixelAt(along, across), PixelAt(along + length, across));
            for (var channel = 0; channel < exemplar.Format.Channels; channel++)
            {
                double gap = RawSamples.At(exemplar, one.X, one.Y, channel)
                    - RawSamples.At(exemplar, other.X, other.Y, channel);
                sum += gap * gap;
            }
        }

        return sum;
    }

    private (int X, int Y) PixelAt(double along, double across)
    {
        var (x, y) = courses.IsUpright ? (across, along) : (along, across);
        return (Raster.Index((int)x, exemplar.Width, true), Raster.Index((int)y, exemplar.Height, true));
    }
}
