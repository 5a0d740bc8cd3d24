using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Laying;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>
/// Packs one block of a canvas: first its corners, then each side from its corners alone, then the inside. Blocks agree
/// on the sides that they share without seeing each other, so any window can be drawn alone.
/// </summary>
internal sealed class StoneBlock(PackPlan plan, ElementGuide? guide, Rng rng, CancellationToken cancellation)
{
    /// <summary>A side covers this many cells to either side of its border.</summary>
    private const int SideCells = 2;

    private readonly Shape[] shapes =
        [.. plan.Stones.Select((stone, index) => new Shape(stone, plan.Polygons[index], plan.X, plan.Y))];

    private readonly float level = plan.Stones.Average(Settling.LevelOf);
    private readonly Dictionary<Cell, Region> packed = [];
    private Neighbourhood? around;

    /// <summary>The stones of its inside, its top and left sides, and the corner between those.</summary>
    public PlacedStone[] Pack(int column, int row) =>
    [
        .. from y in Parts(plan.Y, (2 * row) + 1).SkipLast(plan.Y.Blocks > 1 ? 1 : 0)
           from x in Parts(plan.X, (2 * column) + 1).SkipLast(plan.X.Blocks > 1 ? 1 : 0)
           from stone in RegionAt(x, y).Placed
           select stone,
    ];

    /// <summary>Even parts of an axis are borders, and odd ones lie between two. Gives a part and its borders.</summary>
    private static int[] Parts(PackAxis axis, int part) => axis.Blocks > 1 && part % 2 == 1 ? [part - 1, part, part + 1] : [part];

    /// <summary>A corner reaches so far along its sides that the stones of two sides never meet.</summary>
    private static (int First, int Count) CellsOf(PackAxis axis, int part, bool isCorner)
    {
        var (border, half) = (axis.BorderOf(part / 2), isCorner ? axis.Extent : SideCells);
        return part % 2 == 0 ? (border - half, 2 * half) : (border, axis.BorderOf((part / 2) + 1) - border);
    }

    private Region RegionAt(int x, int y)
    {
        if (packed.TryGetValue(new Cell(x, y), out var known))
        {
            return known;
        }

        var (earlier, settled) = (new List<Packed>(), new List<PlacedStone>());
        foreach (var (column, row) in Parts(plan.Y, y).SelectMany(row => Parts(plan.X, x).Select(column => new Cell(column, row))))
        {
            if (column != x || row != y)
            {
                // The last border is the first, one period on.
                var (across, down) = (Laps.Split(column, 2L * plan.X.Blocks), Laps.Split(row, 2L * plan.Y.Blocks));
                var other = RegionAt((int)across.Index, (int)down.Index);
                var (right, below) = ((int)across.Lap, (int)down.Lap);
                earlier.AddRange(Array.ConvertAll(other.Cells, stone =>
                    stone with { X = stone.X + (right * plan.X.Cells), Y = stone.Y + (below * plan.Y.Cells) }));
                settled.AddRange(Array.ConvertAll(other.Placed, stone =>
                    stone with { X = stone.X + (right * plan.X.Period), Y = stone.Y + (below * plan.Y.Period) }));
            }
        }

        var isCorner = x % 2 == 0 && y % 2 == 0;
        var ((left, width), (top, height)) = (CellsOf(plan.X, x, isCorner), CellsOf(plan.Y, y, isCorner));
        around ??= new Neighbourhood(plan, shapes, new Habits(plan, shapes), guide);
        var cells = new Packer(plan, shapes, around, new Window(left, top, width, height), earlier, rng.For(y).For(x))
            .Pack(cancellation);
        var fresh = Array.ConvertAll(cells, stone => Settling.Place(
            plan, stone.Stone, plan.InStep(stone.Stone, plan.MiddleOf(shapes[stone.Stone], stone.X, stone.Y)), level));
        return packed[new Cell(x, y)] = new Region(cells, Settling.Settle(plan, settled, fresh));
    }

    private sealed record Region(Packed[] Cells, PlacedStone[] Placed);
}
