using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>
/// The stones around one place, and what another costs among them apart from its fit. Costs are in cells.
/// </summary>
internal sealed class Neighbourhood(PackPlan plan, Shape[] shapes, Alignment alignment, ElementGuide? guide)
{
    /// <summary>For each cell of a stone's perimeter and each copy of it nearby.</summary>
    private const float CopyCost = 0.4f;

    /// <summary>For each cell of a stone where the guide does not want it.</summary>
    private const float GuideCost = 2;

    /// <summary>
    /// Two stones that lie as they do in the exemplar gain this if they touch, which keeps its bond, and pay if they
    /// do not, so that only a few are copied together.
    /// </summary>
    private const float ContinuationGain = 8, ContinuationCost = 2;

    /// <summary>How far a copy counts, in sides of the supply, and how far any other stone does, in cells.</summary>
    private const float CopyReach = 1.3f, NearCells = 3 * PackAxis.StoneCells;

    private readonly float[] copies = new float[shapes.Length];
    private readonly List<Packed> near = [];

    /// <summary>Only a stone's copies past the least used one's count, or bare ground would be cheapest.</summary>
    private float fewest;

    /// <summary>Each at its place nearest to the one surveyed, which may be over a wrap.</summary>
    public ReadOnlySpan<Packed> Near => CollectionsMarshal.AsSpan(near);

    /// <summary>About the most by which <see cref="Pairs"/> is negative, for a stone that continues no other.</summary>
    public float MostGain => alignment.MostGain;

    /// <summary>Looks around a cell, for any stone that may go there.</summary>
    public void Survey(ReadOnlySpan<Packed> laid, int x, int y)
    {
        Gather(laid, x, y, only: -1);
        fewest = float.MaxValue;
        foreach (var nearness in copies)
        {
            fewest = nearness < fewest ? nearness : fewest;
        }
    }

    /// <summary>All that a stone costs where it is, which must be near the last survey.</summary>
    public float CostOf(Packed stone, ReadOnlySpan<Packed> others)
    {
        var (x, y) = (stone.X + shapes[stone.Stone].Centre.X, stone.Y + shapes[stone.Stone].Centre.Y);
        Gather(others, x, y, stone.Stone);
        return Own(stone.Stone, x, y) + Pairs(stone);
    }

    /// <summary>For its copies, and for the guide's wish at that cell.</summary>
    public float Own(int stone, int x, int y) => (CopyCost * (copies[stone] - fewest) * shapes[stone].Perimeter)
        + (GuideCost * shapes[stone].Area * guide?.Cost(stone, x * plan.X.CanvasStep, y * plan.Y.CanvasStep) ?? 0);

    /// <summary>For how it lies to each stone nearby.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Pairs(Packed stone)
    {
        var (shape, sum) = (shapes[stone.Stone], 0f);
        foreach (var other in Near)
        {
            var (its, right, down) = (shapes[other.Stone], other.X - stone.X, other.Y - stone.Y);
            sum += alignment.Cost(shape, its, right, down);
            if (Continues(stone, other))
            {
                // A lattice of cells keeps the bond by itself.
                var gains = plan.Freedom > 0 && Alignment.Contact(shape.Body, its.Body, right, down).Edges >= 0;
                sum += gains ? -ContinuationGain : ContinuationCost;
            }
        }

        return sum;
    }

    /// <summary>The stone that covers a cell, if the exemplar goes on from a stone nearby.</summary>
    public Packed? Continuing(Packed other, GridCell cell)
    {
        var home = shapes[other.Stone].Home;
        var (x, y) = (cell.X - other.X + home.X, cell.Y - other.Y + home.Y);
        if (alignment.StoneAt(x, y) is not (>= 0 and var stone))
        {
            return null;
        }

        var its = shapes[stone].Home;
        return new Packed(stone, cell.X - Wrapped(x - its.X, plan.X), cell.Y - Wrapped(y - its.Y, plan.Y));
    }

    /// <summary>
    /// Lists the stones close to a cell, and sums the nearness of the copies of one stone, or of all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ReadOnlySpan<Packed> laid, int x, int y, int only)
    {
        Array.Clear(copies);
        near.Clear();
        var (across, down, reach) = (plan.X, plan.Y, CopyReach * plan.Supply);
        var (scaleX, scaleY) = ((float)(across.Step / reach), (float)(down.Step / reach));
        var (close, far) = ((int)NearCells + down.Extent, (int)(Math.Max(NearCells, 1 / scaleY) + down.Extent));
        foreach (var other in laid)
        {
            if (Math.Abs(down.Apart(other.Y - y)) > (only < 0 || other.Stone == only ? far : close))
            {
                continue;
            }

            var middle = shapes[other.Stone].Centre;
            var (right, below) = (across.Apart(other.X + middle.X - x), down.Apart(other.Y + middle.Y - y));
            var square = (right * scaleX * right * scaleX) + (below * scaleY * below * scaleY);
            if (square < 1)
            {
                // The steep part keeps a copy from lying right beside its stone.
                var nearness = 1 - MathF.Sqrt(square);
                copies[other.Stone] += nearness * (1 + (3 * nearness * nearness * nearness * nearness));
            }

            if ((right * right) + (below * below) < NearCells * NearCells)
            {
                near.Add(other with { X = x + right - middle.X, Y = y + below - middle.Y });
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Wrapped(int cells, PackAxis axis) =>
        ((cells % axis.SampleCells) + axis.SampleCells) % axis.SampleCells;

    /// <summary>Whether two stones lie as they do in the exemplar, to within a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Continues(Packed stone, Packed other)
    {
        var (one, two) = (shapes[stone.Stone].Home, shapes[other.Stone].Home);
        return IsWhole(stone.X - other.X - one.X + two.X, plan.X.SampleCells)
            && IsWhole(stone.Y - other.Y - one.Y + two.Y, plan.Y.SampleCells);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static bool IsWhole(int gap, int period) => Math.Abs(gap) <= 1 || Math.Abs(Math.Abs(gap) - period) <= 1;
    }
}
