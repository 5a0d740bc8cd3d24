using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Placing;

/// <summary>
/// Chooses where in the exemplar each piece of a block comes from. Each in turn takes the place with the least mismatch
/// to its neighbours plus a fixed penalty for each other piece that uses it. The penalty stands where semi-discrete
/// transport has a dual potential (Leclaire and Rabin 2019), but nothing is fitted, so places get only roughly equal
/// use. Corners are placed first, then each side from its corners alone, and last the inside. So two blocks agree on
/// the pieces that they share, and neither needs the other.
/// </summary>
internal sealed class PiecePlacer(CoherentModel model, IGuidance[] guidance)
{
    private const float Percent = 0.01f;

    private readonly FeatureMap map = model.Coarse;
    private readonly float adjacency = model.Look.Adjacency;
    private readonly CostMap costs = new();
    private readonly Template border = new(model.Coarse);

    /// <returns>Row by row, the place of each piece's first pixel.</returns>
    public Place[] PlaceAll(BlockAxis x, BlockAxis y, Rng rng)
    {
        var (columns, rows) = (x.Pieces, y.Pieces);
        var all = new Piece[columns * rows];
        for (var i = 0; i < all.Length; i++)
        {
            all[i] = new Piece(x, y, i % columns, i / columns, rng);
        }

        Piece[][] sides =
        [
            all[..columns], all[^columns..],
            Array.FindAll(all, piece => piece.Column == 0), Array.FindAll(all, piece => piece.Column == columns - 1),
        ];
        foreach (var corner in new[] { all[0], all[columns - 1], all[^columns], all[^1] })
        {
            Choose(corner, [], sweep: 0);
        }

        foreach (var known in sides.Append(all))
        {
            Relax(Array.FindAll(known, piece => !piece.IsPlaced), known);
        }

        var sources = new Place[all.Length];
        for (var i = 0; i < all.Length; i++)
        {
            sources[i] = all[i].Source;
        }

        return sources;
    }

    /// <summary>One of the equal parts of a range that are no longer than a cost map.</summary>
    /// <param name="around">If given, the part is centred there.</param>
    private static (int First, int Count) PartOf(int length, Rng rng, int? around)
    {
        var parts = (length + CostMap.MaxSide - 1) / CostMap.MaxSide;
        if (around is { } middle)
        {
            return (Math.Clamp(middle - (length / parts / 2), 0, length - (length / parts)), length / parts);
        }

        var part = rng.Below(0, parts);
        return (length * part / parts, (length * (part + 1) / parts) - (length * part / parts));
    }

    private void Relax(Piece[] free, Piece[] known)
    {
        for (var sweep = 0; sweep < model.Rules.Sweeps; sweep++)
        {
            foreach (var piece in free)
            {
                Choose(piece, known, sweep);
            }

            Array.Reverse(free);
        }
    }

    private void Choose(Piece piece, Piece[] known, int sweep)
    {
        border.Clear();
        foreach (var other in known)
        {
            if (other.IsPlaced && Math.Abs(other.Column - piece.Column) + Math.Abs(other.Row - piece.Row) == 1)
            {
                AddBorder(piece, other);
            }
        }

        // A piece stays a pixel off the map's edges, so that its border lies inside.
        var size = CoarseSizeOf(piece);
        Place? lead = null;
        foreach (var one in guidance)
        {
            lead ??= one.Suggest(piece.Home, piece.Rng.For(-1 - sweep));
        }

        var (left, width) = PartOf(map.Width - size.Width - 1, piece.Rng.For(2 * sweep), lead?.X);
        var (top, height) = PartOf(map.Height - size.Height - 1, piece.Rng.For((2 * sweep) + 1), lead?.Y);
        var area = new Window(1 + left, 1 + top, width, height);
        var (best, cost) = Search(piece, known, area);
        var held = piece.Chosen;
        var wasSearched = held.X >= area.X && held.X < area.Right && held.Y >= area.Y && held.Y < area.Bottom;
        if (piece.IsPlaced && !wasSearched && Search(piece, known, new Window(held.X, held.Y, 1, 1)).Cost <= cost)
        {
            return;
        }

        var source = new Place(best.X << map.Shift, best.Y << map.Shift);
        foreach (var one in guidance)
        {
            source = one.Settle(piece.Home, source);
        }

        (piece.Chosen, piece.IsPlaced) = (best, true);
        piece.Source = new Place(
            Math.Clamp(source.X, 0, model.Exemplar.Width - piece.Core.Width),
            Math.Clamp(source.Y, 0, model.Exemplar.Height - piece.Core.Height));
    }

    private (Place Place, float Cost) Search(Piece piece, Piece[] known, Window area)
    {
        var (size, rules) = (CoarseSizeOf(piece), model.Rules);
        costs.Reset(area, rules.Jitter * Percent, piece.Rng);
        costs.Add(border, 1);
        foreach (var other in known)
        {
            if (!other.IsPlaced || other == piece)
            {
                continue;
            }

            var (width, height) = CoarseSizeOf(other);
            var used = new Window(other.Chosen.X, other.Chosen.Y, width, height);
            costs.AddOverlap(used, size, other.Share * rules.Reuse * Percent);
            if (Math.Abs(other.Column - piece.Column) <= 1 && Math.Abs(other.Row - piece.Row) <= 1)
            {
                costs.AddOverlap(ContinuationsOf(other, piece), new Size(1, 1), rules.Continuation * Percent);
                costs.AddOverlap(used.Grow(1), size, adjacency * rules.Continuation * Percent);
            }
        }

        foreach (var one in guidance)
        {
            one.AddCosts(piece.Home, costs);
        }

        return costs.Cheapest();
    }

    /// <summary>The places that continue a neighbour, or so nearly that its rim would show twice.</summary>
    private Window ContinuationsOf(Piece other, Piece piece)
    {
        var near = (model.PieceSide >> map.Shift) / 5;
        var x = (other.Source.X + (piece.Core.X - other.Core.X)) >> map.Shift;
        var y = (other.Source.Y + (piece.Core.Y - other.Core.Y)) >> map.Shift;
        return new Window(x - near, y - near, (2 * near) + 1, (2 * near) + 1);
    }

    /// <summary>Asks for what a neighbour has on the two lines of pixels beside their join.</summary>
    private void AddBorder(Piece piece, Piece other)
    {
        var (width, height) = CoarseSizeOf(piece);
        var band = other.Row == piece.Row
            ? new Window(other.Column < piece.Column ? -1 : width - 1, 0, 2, height)
            : new Window(0, other.Row < piece.Row ? -1 : height - 1, width, 2);
        var left = other.Source.X + (piece.Core.X - other.Core.X) + (map.Step / 2);
        var top = other.Source.Y + (piece.Core.Y - other.Core.Y) + (map.Step / 2);
        for (var y = band.Y; y < band.Bottom; y++)
        {
            for (var x = band.X; x < band.Right; x++)
            {
                border.Add(x, y, map.Under(left + (x << map.Shift), top + (y << map.Shift)));
            }
        }
    }

    private Size CoarseSizeOf(Piece piece) =>
        new(((piece.Core.Width - 1) >> map.Shift) + 1, ((piece.Core.Height - 1) >> map.Shift) + 1);

    private sealed class Piece(BlockAxis x, BlockAxis y, int column, int row, Rng rng)
    {
        public int Column => column;

        public int Row => row;

        public Window Core { get; } = new(x.Edges[column], y.Edges[row], x.WidthOf(column), y.WidthOf(row));

        public Window Home => Core with { X = x.HomeOf(column), Y = y.HomeOf(row) };

        /// <summary>How much of it lies in this block.</summary>
        public float Share { get; } =
            (column % (x.Pieces - 1) == 0 ? 0.5f : 1) * (row % (y.Pieces - 1) == 0 ? 0.5f : 1);

        public Rng Rng { get; } = rng.For(y.NumberOf(row)).For(x.NumberOf(column));

        public bool IsPlaced { get; set; }

        /// <summary>Its place on the coarse map.</summary>
        public Place Chosen { get; set; }

        public Place Source { get; set; }
    }
}
