using TexCluster.Synthesis.Editing.Filling.Matching;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Editing.Filling.Quilting;

/// <summary>
/// Covers a hole from its border inward with large patches, which carry the structure across, and keeps the best of a
/// few tries. Then it offers ever smaller ones where the seams show most, and each takes only the nodes where it makes
/// them show less.
/// </summary>
internal sealed class Quilter(
    NodeGrid grid, FeaturePlane own, SourceFeatures source, bool copiesItself, JointGuide? joints, FillLook look)
{
    /// <summary>What a start's seams cost extra if all of its faces are broken.</summary>
    private const double BrokenPenalty = 2;

    private readonly Dictionary<int, BlockMap> maps = [];
    private readonly SeamCutter cutter = new();

    /// <summary>In layers. A band's corners are twice as deep as its sides, and see too little to start from.</summary>
    private readonly int depth = grid.LayerEnds.Count / (grid.Wraps && look.StartsInMiddle ? 2 : 1);

    public Patchwork Lay(Rng rng, CancellationToken cancellation)
    {
        var first = Math.Clamp(depth / look.LayersPerBlock, look.LeastFirstBlock, look.MostFirstBlock);
        var starts = first == look.LeastFirstBlock
            ? 1
            : Math.Clamp(look.NodesOfAllStarts / grid.Holes.Count, 1, look.MostStarts);
        var best = Enumerable.Range(0, starts)
            .Select(start => Start(first, rng.For("start").For(start), cancellation))
            .MinBy(patchwork => starts == 1 ? 0 : CostOf(patchwork))!;
        for (var block = Smaller(first); block >= 1; block = Smaller(block))
        {
            Refine(best, block, rng.For(block), cancellation);
        }

        return best;
    }

    /// <summary>Large frames that differ by one node a block would find the same patches.</summary>
    private static int Smaller(int block) => block > 6 ? block * 2 / 3 : block - 1;

    private double CostOf(Patchwork patchwork) => patchwork.TotalSeamCost()
        * (1 + (joints is null ? 0 : BrokenPenalty * FaceCheck.BrokenShare(patchwork, joints)));

    private Patchwork Start(int block, Rng rng, CancellationToken cancellation)
    {
        var patchwork = new Patchwork(grid, own, source, joints is not null, look);
        CoverAll(patchwork, block, rng.For("cover"), cancellation);
        Refine(patchwork, block, rng.For("mend"), cancellation);
        return patchwork;
    }

    private void CoverAll(Patchwork patchwork, int block, Rng rng, CancellationToken cancellation)
    {
        var layers = grid.LayerEnds.Prepend(0).Zip(grid.LayerEnds);
        var seesBorder = look.StartsInMiddle && 3 * depth < block * BlockMap.FrameBlocks;
        foreach (var (start, end) in seesBorder ? layers.Take(depth).Reverse().Concat(layers.Skip(depth)) : layers)
        {
            foreach (var node in grid.Holes[start..end].OrderBy(node => rng.Bits(node)))
            {
                if (patchwork.LabelOf(node) == Patchwork.Unassigned)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var frame = new Frame(grid, node, block * BlockMap.FrameBlocks);
                    var patch =
                        Search(patchwork, frame, block, rng.For(node)).DefaultIfEmpty(Anything(node, rng)).First();
                    cutter.Offer(patchwork, frame, patchwork.Add(patch));
                }
            }
        }
    }

    /// <summary>Visits the seams from the worst down, but no two places that lie close together.</summary>
    private void Refine(Patchwork patchwork, int block, Rng rng, CancellationToken cancellation)
    {
        var side = block * BlockMap.FrameBlocks;
        var visited = new HashSet<int>();
        var seams = grid.Holes.Select(node => (Node: node, Cost: patchwork.SeamCostAround(node)))
            .Where(seam => seam.Cost > 0)
            .OrderByDescending(seam => seam.Cost);
        foreach (var (node, _) in seams)
        {
            if (visited.Contains(node) || patchwork.SeamCostAround(node) == 0)
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            visited.UnionWith(new Frame(grid, node, side * 3 / 4).Nodes);
            var frame = new Frame(grid, node, side);
            foreach (var patch in Search(patchwork, frame, block, rng.For(node)).Take(look.Offers))
            {
                cutter.Offer(patchwork, frame, patchwork.Add(patch));
            }
        }
    }

    private List<Placement> Search(Patchwork patchwork, Frame frame, int block, Rng rng)
    {
        if (!maps.TryGetValue(block, out var map))
        {
            maps[block] = map = new BlockMap(source, block, look.ContrastWeight);
        }

        return new PatchSearch(patchwork, frame, map, copiesItself, look).Best(rng);
    }

    /// <summary>Covers at least the node itself, when the source is too ragged for the search.</summary>
    private Placement Anything(int node, Rng rng)
    {
        var (x, y) = grid.PixelOf(node);
        var (sourceX, sourceY) = source.CleanCellFrom(rng.Below(~node, (int)source.Cells.Area));
        return new Placement(x, y, sourceX, sourceY);
    }
}
