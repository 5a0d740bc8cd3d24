using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Placing;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>Takes each piece from a place whose middle has the phases that the canvas's lattice has there.</summary>
internal sealed class LatticeGuidance : IGuidance
{
    private const int Lanes = 4;

    private readonly Lattice lattice;
    private readonly CanvasLattice target;
    private readonly FeatureMap map;
    private readonly Basis cell;
    private readonly float penalty;

    /// <summary>The phases of each wave at the corner of each pixel of the coarse map.</summary>
    private readonly int[] first, second;

    private LatticeGuidance(Lattice lattice, CanvasLattice target, FeatureMap map, float penalty)
    {
        this.penalty = penalty;
        (this.lattice, this.target, this.map, cell) = (lattice, target, map, lattice.Waves.Dual);
        (first, second) = (new int[map.Width * map.Height], new int[map.Width * map.Height]);
        for (var at = 0; at < first.Length; at++)
        {
            var phases = lattice.PhasesAt(new Pair(at % map.Width, at / map.Width) * map.Step);
            (first[at], second[at]) = (Basis.Fixed(phases.X), Basis.Fixed(phases.Y));
        }
    }

    /// <summary>Adds the model's lattice, if the canvas keeps it, to any other guidance. It settles last.</summary>
    public static IGuidance[] After(IGuidance[] others, CoherentModel model, Canvas canvas) =>
        CanvasLattice.Of(model, canvas) is { } target
            ? [.. others, new LatticeGuidance(model.Lattice!, target, model.Coarse, model.Look.PhasePenalty)]
            : others;

    public void AddCosts(Window piece, CostMap costs)
    {
        var (right, down) = (piece.Width / 2 >> map.Shift, piece.Height / 2 >> map.Shift);
        var wanted = target.PhasesAt(piece.X + (right << map.Shift), piece.Y + (down << map.Shift));
        var (goal, otherGoal) = (Basis.Fixed(wanted.X), Basis.Fixed(wanted.Y));
        var steps = cell * (1 / Basis.Cycle / map.Step);
        var (a, b) = ((float)steps.First.X, (float)steps.Second.X);
        var (c, d) = ((float)steps.First.Y, (float)steps.Second.Y);
        for (var row = 0; row < costs.Area.Height; row++)
        {
            var line = costs.Row(row);
            var at = ((costs.Area.Y + row + down) * map.Width) + costs.Area.X + right;
            var x = 0;
            for (; x + Lanes <= line.Length; x += Lanes, at += Lanes)
            {
                var u = Vector128.ConvertToSingle(Vector128.Create(goal) - Vector128.LoadUnsafe(ref first[at]));
                var v = Vector128.ConvertToSingle(Vector128.Create(otherGoal) - Vector128.LoadUnsafe(ref second[at]));
                var error = PortableLanes.Max(Vector128.Abs((u * a) + (v * b)), Vector128.Abs((u * c) + (v * d)));
                var excess = PortableLanes.Max(Vector128<float>.Zero, error - Vector128.Create(0.5f));
                (Vector128.LoadUnsafe(ref line[x]) + (excess * penalty)).StoreUnsafe(ref line[x]);
            }

            for (; x < line.Length; x++, at++)
            {
                float u = goal - first[at], v = otherGoal - second[at];
                var error = PortableLanes.Max(Math.Abs((a * u) + (b * v)), Math.Abs((c * u) + (d * v)));
                line[x] += penalty * PortableLanes.Max(0, error - 0.5f);
            }
        }
    }

    public Place Settle(Window piece, Place chosen)
    {
        var (right, down) = (piece.Width / 2, piece.Height / 2);
        var found = lattice.PhasesAt(new Pair(chosen.X + right, chosen.Y + down));
        var step = cell.Combine((target.PhasesAt(piece.X + right, piece.Y + down) - found).Wrapped).Rounded;
        return new Place(chosen.X + (int)step.X, chosen.Y + (int)step.Y);
    }
}
