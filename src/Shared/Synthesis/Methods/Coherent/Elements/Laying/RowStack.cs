using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>One row of a canvas, and the course whose height it takes.</summary>
internal readonly record struct Row(double Top, double Bottom, Course Course);

/// <summary>
/// The rows of a canvas. They come in bands of equal height and count, each stacked alone, so that any row is found
/// without those above it. Numbers past either end wrap.
/// </summary>
internal sealed class RowStack
{
    private const int BandRows = 32, Tries = 24;

    /// <summary>One more use of the most used course is as bad as this much stretch.</summary>
    private const double UseCost = 0.01;

    private readonly Course[][] cycle;
    private readonly Rng rng;
    private readonly int period, bands;
    private readonly double bandHeight;

    /// <summary>How far above the canvas the first row starts, to keep joints off the picture's edge.</summary>
    private readonly int lift;

    private readonly Dictionary<long, Row[]> stacked = [];

    public RowStack(Bond bond, int period, Rng rng)
    {
        (cycle, this.period, this.rng) = (bond.Cycle, period, rng);

        // Only an even count of rows closes a bond that alternates.
        var step = bond.Pitch > 0 ? 2 : cycle.Length;
        var mean = cycle.Average(kind => kind.Average(course => course.Height));
        bands = Math.Max(1, (int)(period / (BandRows * mean)));
        bandHeight = (double)period / bands;
        PerBand = step * Laps.Nearest(bandHeight / mean / step);
        lift = (int)(cycle.Min(kind => kind.Min(course => course.Height)) / 3);
    }

    public int PerBand { get; }

    public long Count => (long)bands * PerBand;

    public Row this[long number]
    {
        get
        {
            var (band, index) = Laps.Split(number, PerBand);
            (var lap, band) = Laps.Split(band, bands);
            var row = Band(band)[index];

            // Rows start on whole pixels, so an element that is not stretched across is copied and stays sharp.
            var start = (lap * period) + (band * period / bands) - lift;
            var end = (lap * period) + ((band + 1) * period / bands) - lift;
            var bottom = index == PerBand - 1 ? end : start + Math.Round(row.Bottom);
            return new Row(start + Math.Round(row.Top), bottom, row.Course);
        }
    }

    public long At(double place)
    {
        var number = (long)Math.Floor((place + lift) / bandHeight) * PerBand;
        while (this[number].Bottom <= place)
        {
            number++;
        }

        return number;
    }

    private Row[] Band(long band)
    {
        if (!stacked.TryGetValue(band, out var rows))
        {
            var order = Enumerable.Range(0, Tries).Select(attempt => Interleaved(rng.For(band).For(attempt)))
                .MinBy(tried => Math.Abs((tried.Sum(course => course.Height) / bandHeight) - 1)
                    + (UseCost * tried.CountBy(course => course).Max(uses => uses.Value)))!;
            var (stretch, top) = (bandHeight / order.Sum(course => course.Height), 0.0);
            stacked[band] = rows = Array.ConvertAll(
                order, course => new Row(top, top += course.Height * stretch, course));
        }

        return rows;
    }

    private Course[] Interleaved(Rng draws)
    {
        var kinds = cycle.Select((kind, index) => Shuffled(kind, PerBand / cycle.Length, draws.For(index))).ToArray();
        return [.. Enumerable.Range(0, PerBand).Select(row => kinds[row % kinds.Length][row / kinds.Length])];
    }

    /// <summary>The courses come about equally often, and none soon after itself, even over the wrap.</summary>
    private static Course[] Shuffled(Course[] courses, int count, Rng draws)
    {
        var (order, uses, gap) = (new int[count], new int[courses.Length], Math.Max(1, courses.Length / 3));
        for (var row = 0; row < count; row++)
        {
            var least = double.PositiveInfinity;
            for (var course = 0; course < courses.Length; course++)
            {
                var isNear = order.AsSpan(Math.Max(0, row - gap)..row).Contains(course)
                    || order.AsSpan(0, Math.Clamp(row + gap + 1 - count, 0, row)).Contains(course);
                var cost = uses[course] + (isNear ? count : 0) + draws.For(row).Uniform(course);
                (least, order[row]) = cost < least ? (cost, course) : (least, order[row]);
            }

            uses[order[row]]++;
        }

        return Array.ConvertAll(order, course => courses[course]);
    }
}
