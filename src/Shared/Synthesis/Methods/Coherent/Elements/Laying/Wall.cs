using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>
/// Which element lies where on a canvas, worked out as it is asked for. A row is cut into runs of a few elements. Rows
/// have four ranks, and a run depends only on nearby runs of rows that rank before its own, so any window is laid
/// alone.
/// </summary>
internal sealed class Wall
{
    /// <summary>A canvas that would change an element's side by more than this share is left to the quilt.</summary>
    private const double MaxStretch = 0.18;

    /// <summary>The share of a pitch by which a bond is moved, to keep joints off the picture's edge.</summary>
    private const double Phase = 0.25;

    private const int RunElements = 8, AnchorTries = 48, RowsSeen = 3, MaxPool = 64;

    /// <summary>A guided run chooses among the elements that suit so many places along it.</summary>
    private const int GuideProbes = 2 * RunElements;

    private readonly Courses courses;
    private readonly Bond bond;
    private readonly ElementGuide? guide;
    private readonly StripLayer strips;
    private readonly Rng rng;
    private readonly int period, runs;

    /// <summary>That of a regular bond, stretched to close the wrap, or 0.</summary>
    private readonly double pitch;

    /// <summary>Whether rows are spliced. Boards with ends are, where whole ones would not close the wrap.</summary>
    private readonly bool splices;

    private readonly Dictionary<(long Row, long Run), Cell[]> laid = [];

    public Wall(Courses courses, Image exemplar, Canvas canvas, ElementGuide? guide)
    {
        this.guide = guide;
        (this.courses, bond, rng) = (courses, new Bond(courses), canvas.Rng.For("courses"));
        var size = canvas.Period;
        (period, var breadth) = courses.IsUpright ? (size.Height, size.Width) : (size.Width, size.Height);
        Rows = new RowStack(bond, breadth, rng.For("rows"));
        strips = new StripLayer(courses, exemplar, period);
        runs = courses.AreStrips ? 1 : Math.Max(1, (int)(period / (RunElements * bond.Length)));
        pitch = bond.Pitch > 0 ? period / (double)Laps.Nearest(period / bond.Pitch) : 0;
        splices = courses.AreStrips || (bond.AreBoards && !HoldsElements());
    }

    public RowStack Rows { get; }

    public bool HasEnds => !splices;

    private double RunLength => (double)period / runs;

    /// <summary>That which a regular bond needs along its courses.</summary>
    private double Stretch => pitch > 0 ? pitch / bond.Pitch : 1;

    /// <summary>Whether the canvas holds whole elements. One of many runs or bands has room to spare.</summary>
    public bool Fits()
    {
        var row = Rows[0];
        return Rows.Count >= 2 && IsSlight((row.Bottom - row.Top) / row.Course.Height)
            && (splices ? strips.Fits : HoldsElements());
    }

    /// <summary>The cells of a row that reach between two places, in order.</summary>
    public List<Cell> Cells(long row, double from, double to)
    {
        row = Laps.Split(row, Rows.Count).Index;
        if (splices)
        {
            return strips.Cells(Rows[row].Course, row, rng.For(row), from, to);
        }

        var cells = new List<Cell>();
        var last = (long)Math.Floor((to + courses.Fade) / RunLength);
        for (var number = (long)Math.Floor((from - courses.Fade) / RunLength) - 1; number <= last; number++)
        {
            var (lap, run) = Laps.Split(number, runs);
            foreach (var cell in Run(row, run))
            {
                var moved = cell.Moved(lap * period);
                if (moved.Right + cell.Fade > from && moved.Left - cell.Fade < to)
                {
                    cells.Add(moved);
                }
            }
        }

        return cells;
    }

    /// <summary>All the cells of a board without ends are one element.</summary>
    public Owner OwnerOf(long row, Cell cell)
    {
        var own = Rows[Laps.Split(row, Rows.Count).Index];
        var middle = splices ? period / 2 : (long)Math.Floor(cell.Middle + 1e-5);
        var (along, across) = ((int)Laps.Split(middle, period).Index, (int)((own.Top + own.Bottom) / 2));
        return courses.IsUpright ? new(cell.Element.Number, across, along) : new(cell.Element.Number, along, across);
    }

    private static bool IsSlight(double stretch) => Math.Abs(stretch - 1) <= MaxStretch;

    private bool HoldsElements() =>
        period >= (1 - MaxStretch) * bond.Length && IsSlight(Stretch)
        && (runs > 1 || Enumerable.Range(0, Rows.PerBand).All(number =>
            IsSlight(period / Run(number, 0).Sum(cell => cell.Element.Length) / Stretch)));

    /// <summary>Even rows come first, so that each odd one is staggered against both its neighbours.</summary>
    private static (int Rank, long Row) OrderOf(long row) => ((row & 3) switch { 0 => 0, 2 => 1, 1 => 2, _ => 3 }, row);

    private Cell[] Run(long row, long run)
    {
        if (!laid.TryGetValue((row, run), out var cells))
        {
            var (from, to) = (Anchor(row, run), Anchor(row, (run + 1) % runs) + (run + 1 == runs ? period : 0));
            var (own, draws) = (Rows[row], rng.For(row).For(run));
            var wanted = GuideOf(own);
            var all = bond.PoolOf(own.Course).Index().OrderBy(pair => draws.For(-1).Bits(pair.Index))
                .Select(pair => pair.Item).ToArray();
            var pool = wanted is null ? all.Take(MaxPool) : Enumerable.Range(0, GuideProbes)
                .Select(probe => from + ((to - from) * (probe + 0.5) / GuideProbes))
                .SelectMany(along => all.OrderBy(element => wanted(element, along)).Take(MaxPool / 2)).Distinct();
            var search = new RunSearch([.. pool], from, to, Stretch, bond, courses.Length)
            {
                Guide = wanted,
            };
            foreach (var step in Earlier(row, RowsSeen))
            {
                var apart = Math.Abs(Rows[row + step].Top - own.Top);
                search.Beside(Cells(row + step, from - bond.Length, to + bond.Length), apart, Math.Abs(step) == 1);
            }

            laid[(row, run)] = cells = search.Lay(draws, courses.Fade);
        }

        return cells;
    }

    private Func<Element, double, float>? GuideOf(Row row) => guide is null ? null : (element, along) =>
        courses.IsUpright
            ? guide.Cost(element.Number, (row.Top + row.Bottom) / 2, along)
            : guide.Cost(element.Number, along, (row.Top + row.Bottom) / 2);

    /// <summary>The steps to the rows within reach that are laid before this one.</summary>
    private IEnumerable<int> Earlier(long row, int reach) => Enumerable.Range(-reach, (2 * reach) + 1)
        .Where(step => OrderOf(Laps.Split(row + step, Rows.Count).Index).CompareTo(OrderOf(row)) < 0);

    /// <summary>The head joint that starts a run, clear of those above and below.</summary>
    private double Anchor(long row, long run)
    {
        var (start, span, draws) = (run * RunLength, RunLength / (runs == 1 ? 1 : 3), rng.For(row).For(~run));
        var beside = Earlier(row, 1)
            .SelectMany(step => Cells(row + step, start - bond.Length, start + span + bond.Length)).ToArray();
        if (pitch > 0)
        {
            var whole = Math.Ceiling((start + (draws.Uniform(0) * Math.Max(0, span - (2 * pitch)))) / pitch);
            return (whole + Phase + ((row & 1) * Math.Min(0.5, bond.Stagger / bond.Pitch))) * pitch;
        }

        return Enumerable.Range(0, AnchorTries).Select(attempt => start + (draws.Uniform(attempt) * span))
            .MaxBy(place => beside.Select(cell => Math.Abs(cell.Left - place)).Append(bond.Clearance).Min());
    }
}
