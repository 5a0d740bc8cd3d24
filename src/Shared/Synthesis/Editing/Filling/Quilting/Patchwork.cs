using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Editing.Filling.Matching;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Editing.Filling.Quilting;

/// <summary>Which patch covers each node of a hole, and how much the seams between them show.</summary>
internal sealed class Patchwork
{
    /// <summary>The labels that are not patches: the image's own pixels, and nothing yet.</summary>
    public const int Original = -1, Unassigned = -2;

    private readonly FeaturePlane own;
    private readonly FillLook look;
    private readonly List<Placement> patches = [];
    private readonly int[] labels;
    private readonly byte[] uses;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Patchwork(NodeGrid grid, FeaturePlane own, SourceFeatures source, bool isJointed, FillLook look)
    {
        (Grid, this.own, Source, IsJointed, this.look) = (grid, own, source, isJointed, look);
        (labels, uses) = (new int[grid.Count], new byte[source.Cells.Area]);
        for (var node = 0; node < labels.Length; node++)
        {
            labels[node] = grid.IsKept(node) ? Original : Unassigned;
        }
    }

    public NodeGrid Grid { get; }

    public SourceFeatures Source { get; }

    /// <summary>Whether the features hold those of a <see cref="JointGuide"/>.</summary>
    public bool IsJointed { get; }

    public int LabelOf(int node) => node == NodeGrid.Outside ? Unassigned : labels[node];

    public Placement PatchOf(int label) => patches[label];

    public int Add(Placement patch)
    {
        patches.Add(patch);
        return patches.Count - 1;
    }

    public void Cover(int node, int label)
    {
        if (labels[node] != Unassigned)
        {
            uses[SourceCellOf(node)]--;
        }

        labels[node] = label;
        uses[SourceCellOf(node)]++;
    }

    /// <summary>Whether the hole already holds a copy of a usable source pixel.</summary>
    public bool IsCopied(int x, int y) => uses[Source.CellOf(x, y)] != 0;

    /// <summary>The features that a label has, or would have, at a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Shown(int label, int node)
    {
        if (label == Unassigned)
        {
            return FeaturePlane.Missing;
        }

        var (x, y) = Grid.PixelOf(node);
        if (label == Original)
        {
            return own[x, y];
        }

        (x, y) = Grid.SourceOf(patches[label], x, y);
        return Source.NodeAt(x, y);
    }

    /// <summary>How far two labels disagree at the two nodes beside a seam (Kwatra et al. 2003, eq. 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SeamCost(int node, int label, int next, int nextLabel) =>
        label == nextLabel || label == Unassigned || nextLabel == Unassigned
            ? 0
            : SeamCost(GapAt(node, label, nextLabel), GapAt(next, label, nextLabel));

    /// <summary>Seams are seen from inside the hole, so only the second label may be the image's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GapAt(int node, int label, int other)
    {
        var (first, second) = (Shown(label, node), Shown(other, node));
        return Gap(IsJointed && other == Original ? JointGuide.NoNearerThan(second, first) : first, second);
    }

    /// <summary>The cost of a seam from the <see cref="Gap"/> on each side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SeamCost(int gap, int nextGap)
    {
        var sum = gap < 0 ? (nextGap < 0 ? look.UnknownSeam : 2 * nextGap) : gap + (nextGap < 0 ? gap : nextGap);
        return look.SeamPenalty + sum + ((sum * sum) >> look.SquaredSeamShift);
    }

    /// <summary>The distance between features, or −1 if either is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Gap(uint first, uint second) => first == FeaturePlane.Missing || second == FeaturePlane.Missing
        ? -1
        : (int)MathF.Sqrt(Quad.SquaredDistance(first, second));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SeamCostAround(int node)
    {
        var cost = 0;
        for (var direction = 0; direction < NodeGrid.Directions; direction++)
        {
            var next = Grid.Neighbour(node, direction);
            cost += SeamCost(node, labels[node], next, LabelOf(next)) * (LabelOf(next) == Original ? 2 : 1);
        }

        return cost;
    }

    /// <summary>Twice the cost of all seams, since an inner one is met from both sides.</summary>
    public long TotalSeamCost() => Grid.Holes.Sum(node => (long)SeamCostAround(node));

    private int SourceCellOf(int node)
    {
        var (x, y) = Grid.PixelOf(node);
        (x, y) = Grid.SourceOf(patches[labels[node]], x, y);
        return Source.CellOf(x, y);
    }
}
