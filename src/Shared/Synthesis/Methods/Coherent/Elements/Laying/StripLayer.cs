using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>
/// Lays a board that has no ends, as pieces from all along it, faded into each other where they look alike. Lengths are
/// counted in steps. A row is cut into runs, each from the middle of one piece that is drawn at random to the middle of
/// the next such, so a run is solved alone, as a shortest path.
/// </summary>
internal sealed class StripLayer
{
    /// <summary>The steps in the exemplar's length.</summary>
    private const int Places = 48;

    /// <summary>The steps from one splice to the next, and how far a splice may move either way.</summary>
    private const int Piece = 16, Play = 4;

    /// <summary>The steps that a splice keeps from the end of a board that does not wrap, for its fade.</summary>
    private const int Margin = 1;

    private const int RunPieces = 4, Offers = 20;

    /// <summary>A splice that goes back by fewer steps than this shows the same knots again too soon.</summary>
    private const int MinReturn = 32;

    /// <summary>One that goes on by fewer than this leaves the exemplar's own period to be seen.</summary>
    private const int MinSkip = 4;

    /// <summary>The costs of the shortest return and of too short a skip, and the most that chance adds.</summary>
    private const float Stutter = 1.5f, Sameness = 0.6f, Jitter = 0.15f;

    private readonly Courses courses;
    private readonly Image exemplar;
    private readonly int period;
    private readonly long steps, pieces, runs;
    private readonly Dictionary<Course, float[,]> costs = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(long Row, long Run), Cell[]> laid = [];

    public StripLayer(Courses courses, Image exemplar, int period)
    {
        (this.courses, this.exemplar, this.period) = (courses, exemplar, period);
        steps = (long)Math.Round((double)period * Places / courses.Length);
        pieces = Math.Max(1, (long)Math.Round((double)steps / Piece));
        runs = Math.Max(1, pieces / RunPieces);
    }

    public bool Fits => steps >= (2 * Play) + 2;

    /// <summary>How far a splice fades to either side.</summary>
    private double Fade => (double)courses.Length / Places;

    public List<Cell> Cells(Course course, long row, Rng rng, double from, double to)
    {
        var (cells, shift, length) = (new List<Cell>(), rng.Below(-1, period), (double)period / runs);
        var last = (long)Math.Floor((to - shift) / length) + 1;
        for (var number = (long)Math.Floor((from - shift) / length) - 1; number <= last; number++)
        {
            if (Edge(FirstOf(number + 1), 1) + shift + Fade <= from || Edge(FirstOf(number), -1) + shift - Fade >= to)
            {
                continue;
            }

            // A run's first piece ends its neighbour's path too, which fixes where it starts.
            var (lap, run) = Laps.Split(number, runs);
            var (own, before) = (Run(course, row, run, rng), Run(course, row, (run + runs - 1) % runs, rng));
            var start = before[^1].Right - (run == 0 ? period : 0);
            var head = own[0].Element.Left.Moved((float)(start - own[0].Left));
            var first = own[0] with { Left = start, Element = ElementOf(course, head.Top, own[0].Right - start) };
            cells.AddRange(own.Skip(1).Prepend(first).Select(cell => cell.Moved(shift + (lap * period)))
                .Where(cell => cell.Right + Fade > from && cell.Left - Fade < to));
        }

        return cells;
    }

    private long FirstOf(long run)
    {
        var (lap, index) = Laps.Split(run, runs);
        return (lap * pieces) + (index * pieces / runs);
    }

    /// <summary>The step at which a piece starts, before its splice is moved.</summary>
    private long StepOf(long piece)
    {
        var (lap, index) = Laps.Split(piece, pieces);
        return (lap * steps) + (index * steps / pieces);
    }

    /// <summary>The earliest or the latest pixel at which a piece may start.</summary>
    private double Edge(long piece, int side) => PixelOf(StepOf(piece) + (side * Play));

    private double PixelOf(long step)
    {
        var (lap, index) = Laps.Split(step, steps);
        return (lap * period) + (index * period / steps);
    }

    /// <summary>The place of the board that lies at a piece's step, for one of its offers.</summary>
    private int Offer(long piece, int offer, Rng rng)
    {
        var draws = rng.For(Laps.Split(piece, pieces).Index);

        // The first offer suits any splice. The rest reach the board's ends, and then suit only some.
        var least = offer == 0 ? Play + Margin : Margin - Play;
        var room = Places - (int)(StepOf(piece + 1) - StepOf(piece)) - (2 * least);
        return courses.WrapsAlong ? draws.Below(offer, Places) : least + draws.Below(offer, room + 1);
    }

    private Element ElementOf(Course course, float start, double length) =>
        new(course, new HeadJoint(start, start), new HeadJoint(start + (float)length, start + (float)length))
        {
            IsPiece = true,
            Number = courses.All.TakeWhile(other => !ReferenceEquals(other, course))
                .Sum(other => Math.Max(1, other.Heads.Length - 1)),
        };

    /// <summary>The pieces of one run. Its first starts on its step, since that splice is the last run's.</summary>
    private Cell[] Run(Course course, long row, long run, Rng rng)
    {
        if (!laid.TryGetValue((row, run), out var cells))
        {
            var first = FirstOf(run);
            var (places, moves) = Solve(course, first, (int)(FirstOf(run + 1) - first), rng);
            laid[(row, run)] = cells = new Cell[places.Length];
            for (var index = 0; index < cells.Length; index++)
            {
                var step = StepOf(first + index);
                var left = PixelOf(step + moves[index]);
                var right = PixelOf(StepOf(first + index + 1) + moves[index + 1]);
                var start = Math.Round(places[index] * Fade) + left - PixelOf(step);
                cells[index] = new Cell(left, right, ElementOf(course, (float)start, right - left), Fade);
            }
        }

        return cells;
    }

    /// <summary>Chooses an offer for each piece, and a move for each splice, by Viterbi's algorithm.</summary>
    private (int[] Places, int[] Moves) Solve(Course course, long first, int count, Rng rng)
    {
        if (!costs.TryGetValue(course, out var cost))
        {
            costs[course] = cost = BoardLikeness.Of(courses, course, exemplar, Places);
        }

        var paths = new (float Cost, int Place, int Before, int Move)[count + 1][];
        paths[0] = [(0, Offer(first, 0, rng), 0, 0)];
        for (var index = 1; index <= count; index++)
        {
            var (piece, length) = (first + index, (int)(StepOf(first + index) - StepOf(first + index - 1)));
            paths[index] = new (float, int, int, int)[index == count ? 1 : Offers];
            for (var offer = 0; offer < paths[index].Length; offer++)
            {
                var (place, luck) = (Offer(piece, offer, rng), Jitter * (float)rng.For(~piece).Uniform(offer));
                for (var before = 0; before < paths[index - 1].Length; before++)
                {
                    var (splice, move) = Splice(cost, paths[index - 1][before].Place + length, place);
                    var sum = paths[index - 1][before].Cost + splice + luck;
                    if (before == 0 || sum < paths[index][offer].Cost)
                    {
                        paths[index][offer] = (sum, place, before, move);
                    }
                }
            }
        }

        var (places, moves) = (new int[count], new int[count + 1]);
        for (var (index, offer) = (count, 0); index > 0; index--)
        {
            (moves[index], offer) = (paths[index][offer].Move, paths[index][offer].Before);
            places[index - 1] = paths[index - 1][offer].Place;
        }

        return (places, moves);
    }

    /// <summary>The best move of a splice from one place of the board to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (float Cost, int Move) Splice(float[,] cost, int from, int to)
    {
        var (least, best) = (float.PositiveInfinity, 0);
        var first = courses.WrapsAlong ? -Play : Math.Max(-Play, Margin - Math.Min(from, to));
        var last = courses.WrapsAlong ? Play : Math.Min(Play, Places - Margin - Math.Max(from, to));
        for (var move = first; move <= last; move++)
        {
            var own = cost[(from + move + Places) % Places, (to + move + Places) % Places];
            (least, best) = own < least ? (own, move) : (least, best);
        }

        var back = courses.WrapsAlong ? (from - to + Places) % Places : from - to;
        var isSame = back is <= 0 and > -MinSkip || back > Places - MinSkip;
        var stutter = back > 0 ? Stutter * Math.Max(0, MinReturn - back) / MinReturn : 0;
        return (least + stutter + (isSame && courses.WrapsAlong ? Sameness : isSame ? Sameness / 2 : 0), best);
    }
}
