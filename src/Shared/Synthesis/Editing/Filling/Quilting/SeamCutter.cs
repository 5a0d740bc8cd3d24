using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Editing.Filling.Matching;

namespace TexCluster.Synthesis.Editing.Filling.Quilting;

/// <summary>
/// Gives a patch the unassigned nodes of a frame, and those others that leave the least seam cost: one expansion move
/// of Boykov, Veksler and Zabih (2001).
/// </summary>
internal sealed class SeamCutter
{
    private readonly MinimumCut cut = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(Patchwork patchwork, Frame frame, int label)
    {
        // A rim of fixed nodes saves the cut from testing for the frame's edges.
        var (nodes, pitch) = (frame.Nodes, frame.Side + 2);
        var open = new bool[pitch * pitch];
        for (var i = 0; i < nodes.Length; i++)
        {
            open[Rimmed(i, frame.Side)] = nodes[i] != NodeGrid.Outside && patchwork.Grid.IsHole(nodes[i])
                && patchwork.Shown(label, nodes[i]) != FeaturePlane.Missing;
        }

        cut.Reset(pitch);
        for (var i = 0; i < nodes.Length; i++)
        {
            if (Rimmed(i, frame.Side) is var at && open[at])
            {
                Connect(patchwork, nodes[i], at, open, label);
            }
        }

        cut.Solve();
        for (var i = 0; i < nodes.Length; i++)
        {
            if (Rimmed(i, frame.Side) is var at && open[at] && cut.IsTaken(at))
            {
                patchwork.Cover(nodes[i], label);
            }
        }
    }

    private static int Rimmed(int index, int side) => index + (2 * (index / side)) + side + 3;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Connect(Patchwork patchwork, int node, int at, bool[] open, int label)
    {
        const int Forbidden = 1 << 20;
        var present = patchwork.LabelOf(node);
        cut.AddCosts(at, present == Patchwork.Unassigned ? Forbidden : 0, 0);
        for (var direction = 0; direction < NodeGrid.Directions; direction++)
        {
            var nextAt = cut.Neighbour(at, direction);
            if (open[nextAt] && nextAt < at)
            {
                continue;
            }

            var next = patchwork.Grid.Neighbour(node, direction);
            var beside = patchwork.LabelOf(next);
            var bothKept = patchwork.SeamCost(node, present, next, beside);
            var onlyThisTaken = patchwork.SeamCost(node, label, next, beside);
            if (!open[nextAt])
            {
                cut.AddCosts(at, bothKept, onlyThisTaken);
                continue;
            }

            // The old seam's cost is shared between its nodes so as to leave neither edge negative.
            var onlyNextTaken = present == beside ? onlyThisTaken : patchwork.SeamCost(node, present, next, label);
            var share = Math.Min(Math.Max(bothKept / 2, bothKept - onlyThisTaken), onlyNextTaken);
            cut.AddCosts(at, share, 0);
            cut.AddCosts(nextAt, bothKept - share, 0);
            cut.Join(at, direction, onlyNextTaken - share, Math.Max(0, onlyThisTaken - bothKept + share));
        }
    }
}
