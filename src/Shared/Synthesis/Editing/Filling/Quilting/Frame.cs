using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Editing.Filling.Quilting;

/// <summary>The square of nodes in which one patch is matched and cut.</summary>
internal sealed class Frame
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Frame(NodeGrid grid, int centre, int side)
    {
        (Centre, Side, Nodes) = (centre, side, new int[side * side]);
        var (row, column) = Math.DivRem(centre, grid.Width);
        for (var i = 0; i < Nodes.Length; i++)
        {
            // Half way round a torus, a frame would meet itself.
            var (right, down) = ((i % side) - (side / 2), (i / side) - (side / 2));
            var meets = grid.Wraps && (IsHalfWay(right, grid.Width) || IsHalfWay(down, grid.Height));
            Nodes[i] = meets ? NodeGrid.Outside : grid.At(column + right, row + down);
        }
    }

    public int Centre { get; }

    public int Side { get; }

    /// <summary>Row by row. Those off the site are <see cref="NodeGrid.Outside"/>.</summary>
    public int[] Nodes { get; }

    private static bool IsHalfWay(int distance, int length) => distance != 0 && 2 * (Math.Abs(distance) + 1) >= length;
}
