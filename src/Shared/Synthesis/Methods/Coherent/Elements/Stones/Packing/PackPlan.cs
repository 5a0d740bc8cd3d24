using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>
/// The grid on which one canvas is packed, and the lattice that its stones keep, if the exemplar has one.
/// </summary>
internal sealed class PackPlan
{
    /// <summary>A canvas that would change a stone's side by more than this share is left to the quilt.</summary>
    private const double MaxStretch = 0.16;

    /// <summary>The shortest period, in typical stones and in the largest.</summary>
    private const double MinTypical = 2.5, MinLargest = 1.2;

    private readonly Lattice? lattice;
    private readonly CanvasLattice? target;
    private readonly Basis cell;
    private readonly bool isRoomy;

    public PackPlan(StoneSet stones, CoherentModel model, Canvas canvas)
    {
        (Stones, lattice, target) = (stones.All, model.Lattice, CanvasLattice.Of(model, canvas));
        Polygons = Array.ConvertAll(Stones, stone => new Polygon(stone.Outline));
        double area = 0, width = 0, height = 0, widest = 0, highest = 0;
        foreach (var polygon in Polygons)
        {
            var (right, down) = (polygon.Right - polygon.Left, polygon.Bottom - polygon.Top);
            (area, width, height) = (area + polygon.Area, width + right, height + down);
            (widest, highest) = (Math.Max(widest, right), Math.Max(highest, down));
        }

        var (size, period, strain) = (model.ExemplarSize, canvas.Period, target?.Strain ?? default);
        X = PackAxis.Of(
            size.Width, Math.Max(PackAxis.StoneCells, width / Stones.Length), widest, period.Width, strain.First.X);
        Y = PackAxis.Of(size.Height, Math.Max(PackAxis.StoneCells, height / Stones.Length), highest, period.Height,
            strain.Second.Y);
        (Supply, Typical) = (Math.Sqrt(area), Math.Sqrt(area / Stones.Length));
        isRoomy = (lattice is null || target is not null)
            && Math.Max(strain.First.Length, strain.Second.Length) <= MaxStretch
            && period.Width >= Math.Max(MinTypical * width / Stones.Length, MinLargest * widest)
            && period.Height >= Math.Max(MinTypical * height / Stones.Length, MinLargest * highest);
        if (target is { Across: var across, Down: var below })
        {
            var waves = new Basis(
                new Pair(across.X / period.Width, below.X / period.Height),
                new Pair(across.Y / period.Width, below.Y / period.Height));
            cell = waves.Dual;
        }
    }

    public Stone[] Stones { get; }

    public Polygon[] Polygons { get; }

    public PackAxis X { get; }

    public PackAxis Y { get; }

    /// <summary>The side of a square that holds each stone once, in pixels.</summary>
    public double Supply { get; }

    /// <summary>The side of one that holds the average stone.</summary>
    public double Typical { get; }

    public bool Fits => isRoomy && (Freedom > 0 || CoversCell());

    /// <summary>Bounds on how far past a block the stones of its inside are drawn.</summary>
    public Size Reach =>
        new((int)((X.Extent * X.CanvasStep) + (2 * Typical)), (int)((Y.Extent * Y.CanvasStep) + (2 * Typical)));

    /// <summary>
    /// How many directions a stone is free to move in: 2, 1 along courses, or 0 in a lattice of cells.
    /// </summary>
    public int Freedom => target is null ? 2 : cell.IsCourses ? 1 : 0;

    /// <summary>Where a stone's middle lies on the canvas if its shape has that corner.</summary>
    public Pair MiddleOf(Shape shape, int left, int top) =>
        new((left + shape.Middle.X) * X.CanvasStep, (top + shape.Middle.Y) * Y.CanvasStep);

    /// <summary>What a step in the exemplar becomes on the canvas.</summary>
    public Pair Stretched(Pair step) =>
        Freedom == 0 ? cell.Combine(lattice!.Waves.Dot(step)) : new Pair(step.X * X.Stretch, step.Y * Y.Stretch);

    /// <summary>The nearest place at which a stone has the phases that it has in the exemplar.</summary>
    public Pair InStep(int stone, Pair middle)
    {
        if (target is null)
        {
            return middle;
        }

        var pixel = middle.Rounded;
        var found = target.PhasesAt((int)pixel.X, (int)pixel.Y);
        return pixel + cell.Combine((lattice!.PhasesAt(Stones[stone].Middle) - found).Wrapped);
    }

    /// <summary>
    /// Whether some stone covers every part of a lattice's cell. If none does, no pattern can be closed.
    /// </summary>
    private bool CoversCell()
    {
        const int Bins = 8, Probes = 12;
        var seen = 0UL;
        Span<float> buffer = stackalloc float[Stone.MaxPoints];
        for (var stone = 0; stone < Stones.Length && seen != ulong.MaxValue; stone++)
        {
            var (polygon, start) = (Polygons[stone], lattice!.PhasesAt(Stones[stone].Middle));
            for (var row = 0.5f; row < Probes; row++)
            {
                var y = polygon.Top + (row * (polygon.Bottom - polygon.Top) / Probes);
                var crossings = polygon.Crossings(y, buffer);
                for (var column = 0.5f; column < Probes && crossings is [var left, .., var right]; column++)
                {
                    var phases = start + lattice.Waves.Dot(new Pair(left + (column * (right - left) / Probes), y));
                    seen |= 1UL << ((Bins * BinOf(phases.Y)) + BinOf(phases.X));
                }
            }
        }

        return seen == ulong.MaxValue;

        static int BinOf(double phase) => (int)Math.Floor(phase * Bins) & (Bins - 1);
    }
}
