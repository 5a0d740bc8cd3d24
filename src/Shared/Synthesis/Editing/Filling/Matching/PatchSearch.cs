using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling.Quilting;
using TexCluster.Synthesis.Fields;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Editing.Filling.Matching;

/// <summary>Finds the patches that best continue what a frame shows: first by blocks, then to the pixel.</summary>
internal sealed class PatchSearch(Patchwork patchwork, Frame frame, BlockMap map, bool copiesItself, FillLook look)
{
    private readonly NodeGrid grid = patchwork.Grid;
    private readonly SourceFeatures source = patchwork.Source;
    private readonly (int X, int Y) centre = patchwork.Grid.PixelOf(frame.Centre);
    private readonly List<Probe> probes = [];

    private int BlockPixels => map.Side * grid.Step;

    /// <summary>The best first. Each covers the frame's centre, and differs from what is there.</summary>
    public List<Placement> Best(Rng rng)
    {
        var shown = Array.ConvertAll(frame.Nodes, node => patchwork.Shown(patchwork.LabelOf(node), node));
        ChooseProbes(shown, rng.For("probes"));
        var present = patchwork.LabelOf(frame.Centre) is >= 0 and var label ? Continued(label) : (-1, -1);
        var continued = frame.Nodes.Select(patchwork.LabelOf).Where(label => label >= 0).Distinct()
            .Take(look.Shortlist)
            .Select(Continued)
            .Select(pixel => MatchAt(pixel.X, pixel.Y));
        return
        [
            .. Refine(Minima(BlocksOf(shown), rng)).Concat(continued)
                .Where(match => float.IsFinite(match.Cost) && (match.X, match.Y) != present)
                .OrderBy(match => match.Cost * SmoothnessPenalty(match))
                .Select(match => new Placement(centre.X, centre.Y, match.X, match.Y))
                .Distinct(),
        ];
    }

    private (int X, int Y) Continued(int label) => grid.SourceOf(patchwork.PatchOf(label), centre.X, centre.Y);

    /// <summary>At random, since a regular choice would beat against a weave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseProbes(uint[] shown, Rng rng)
    {
        for (var i = 0; i < shown.Length; i++)
        {
            var node = frame.Nodes[i];
            if (node != NodeGrid.Outside && rng.Below(i, shown.Length) < look.MostProbes)
            {
                var (x, y) = grid.PixelOf(node);
                (x, y) = grid.SourceOf(new Placement(centre.X, centre.Y, 0, 0), x, y);
                var diagonal = (i + 1) % frame.Side == 0 ? shown.Length : i + frame.Side + 1;
                var slope = diagonal < shown.Length ? Patchwork.Gap(shown[i], shown[diagonal]) : -1;
                var weight = grid.IsKept(node) ? look.OriginalWeight : 1;
                probes.Add(new Probe(x, y, shown[i], slope, weight, grid.IsHole(node)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int, int, Block, float)> BlocksOf(uint[] shown)
    {
        var (blocks, side) = (new List<(int, int, Block, float)>(), map.Side);
        var nodes = new uint[side * side];
        for (var y = 0; y < BlockMap.FrameBlocks; y++)
        {
            for (var x = 0; x < BlockMap.FrameBlocks; x++)
            {
                var corner = ((y * frame.Side) + x) * side;
                for (var row = 0; row < side; row++)
                {
                    shown.AsSpan(corner + (row * frame.Side), side).CopyTo(nodes.AsSpan(row * side));
                }

                if (Block.Of(nodes, look.ContrastWeight) is { } block)
                {
                    blocks.Add((x, y, block, grid.IsKept(frame.Nodes[corner]) ? look.OriginalWeight : 1));
                }
            }
        }

        return blocks;
    }

    /// <summary>
    /// The source pixels of the lowest local minima, near the frame if the source is the image itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int X, int Y)> Minima(List<(int, int, Block, float)> blocks, Rng rng)
    {
        var (left, width) = Range(centre.X, map.Size.Width, rng.For("across"));
        var (top, height) = Range(centre.Y, map.Size.Height, rng.For("down"));
        var costs = map.Compare(CollectionsMarshal.AsSpan(blocks), new Window(left, top, width, height));
        var minima = new List<(float Cost, ulong Tie, int At)>();
        for (var at = 0; at < width * height; at++)
        {
            var cost = costs[at];
            if (float.IsFinite(cost) && cost <= costs[Math.Max(at - 1, 0)] && cost <= costs[Math.Max(at - width, 0)]
                && cost <= costs[Math.Min(at + 1, (width * height) - 1)]
                && cost <= costs[Math.Min(at + width, (width * height) - 1)])
            {
                minima.Add((cost, rng.Bits(at), at));
            }
        }

        return
        [
            .. minima.Order().Take(look.Shortlist)
                .Select(one => ((left + (one.At % width)) * BlockPixels, (top + (one.At / width)) * BlockPixels)),
        ];
    }

    private (int Start, int Length) Range(int pixel, int blocks, Rng rng)
    {
        var (side, length) = (look.SearchSide, Math.Min(look.SearchSide, blocks));
        var middle = copiesItself ? (pixel / BlockPixels) + rng.Below(0, side) - (side / 2) : rng.Below(0, blocks);
        return (Math.Clamp(middle - (length / 2), 0, blocks - length), length);
    }

    /// <summary>Closes in on each start at half the distance each time, and drops the worst on the way.</summary>
    private List<Match> Refine(List<(int X, int Y)> starts)
    {
        var matches = starts.ConvertAll(start => MatchAt(start.X, start.Y));
        for (var distance = BlockPixels; distance > 1;)
        {
            distance = (distance + 1) / 2;
            var kept = Math.Max(look.Finalists, matches.Count * 2 / 3);
            matches = [.. matches.Select(match => BestAround(match, distance)).OrderBy(match => match.Cost).Take(kept)];
        }

        return matches;
    }

    private Match BestAround(Match middle, int distance)
    {
        var best = middle;
        for (var around = 0; around < 9; around++)
        {
            var (right, down) = (((around % 3) - 1) * distance, ((around / 3) - 1) * distance);
            var match = (right, down) == (0, 0) ? middle : MatchAt(middle.X + right, middle.Y + down);
            best = match.Cost < best.Cost ? match : best;
        }

        return best;
    }

    private Match MatchAt(int x, int y) => new(x, y, CostOf(x, y));

    /// <summary>
    /// A smooth patch is close to everything, and its seams are cheap. So its cost is raised by how much smoother it
    /// is than the frame.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float SmoothnessPenalty(Match match)
    {
        var (wanted, found) = (1L, 1L);
        foreach (ref readonly var probe in CollectionsMarshal.AsSpan(probes))
        {
            var (x, y) = (match.X + probe.X, match.Y + probe.Y);
            var slope = Patchwork.Gap(source.NodeAt(x, y), source.NodeAt(x + grid.Step, y + grid.Step));
            if (slope >= 0 && probe.Slope >= 0)
            {
                wanted += probe.Slope;
                found += slope;
            }
        }

        var ratio = Math.Max(1, (float)wanted / found);
        return ratio * ratio;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float CostOf(int sourceX, int sourceY)
    {
        if (source.NodeAt(sourceX, sourceY) == FeaturePlane.Missing)
        {
            return float.PositiveInfinity;
        }

        var (sum, compared, usable, holes, repeats) = (1L, 1, 1, 1, 0);
        foreach (ref readonly var probe in CollectionsMarshal.AsSpan(probes))
        {
            var (x, y) = (sourceX + probe.X, sourceY + probe.Y);
            var features = source.NodeAt(x, y);
            if (features == FeaturePlane.Missing)
            {
                continue;
            }

            usable++;
            if (probe.Features != FeaturePlane.Missing)
            {
                sum += probe.Weight * Quad.SquaredDistance(features, probe.Features);
                compared += probe.Weight;
            }

            if (probe.IsHole)
            {
                holes++;
                repeats += features != probe.Features && patchwork.IsCopied(x, y) ? 1 : 0;
            }
        }

        var penalty = 1 + (look.RepeatPenalty * repeats / holes) + (look.NearnessPenalty * Nearness(sourceX, sourceY));
        return (float)sum / compared * penalty * (probes.Count + 1) / usable;
    }

    /// <summary>From 1 for the frame's own place to 0 for a frame's width away.</summary>
    private float Nearness(int sourceX, int sourceY)
    {
        var distance = Math.Max(Math.Abs(sourceX - centre.X), Math.Abs(sourceY - centre.Y));
        return copiesItself ? Math.Max(0, 1 - ((float)distance / (frame.Side * grid.Step))) : 0;
    }

    /// <summary>A source pixel for the frame's centre.</summary>
    private readonly record struct Match(int X, int Y, float Cost);

    /// <summary>A node of the frame, placed in pixels from its centre.</summary>
    /// <param name="Slope">The gap to its diagonal neighbour.</param>
    private readonly record struct Probe(int X, int Y, uint Features, int Slope, int Weight, bool IsHole);
}
