using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling.Matching;
using TexCluster.Synthesis.Editing.Filling.Quilting;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Editing.Filling.Painting;

/// <summary>
/// Copies a patchwork's samples from the source, then levels the steps that remain at its seams. Nothing is averaged,
/// so the hole is as sharp as its source. Alpha is only copied.
/// </summary>
/// <param name="keepsColours">Whether the source is another image, whose colours yield only in a rim.</param>
internal sealed class PatchworkPainter(Patchwork patchwork, Image marks, Image source, bool keepsColours, FillLook look)
{
    private readonly NodeGrid grid = patchwork.Grid;
    private readonly int channels = source.Format.ColourChannels, shift = int.Log2(patchwork.Grid.Step);

    /// <summary>Which steps a correction closes: those between patches, those around the hole, or both.</summary>
    private enum Seams
    {
        Inner,
        Border,
        All,
    }

    public Image Paint(Image pixels, CancellationToken cancellation)
    {
        var painted = pixels.Crop(Window.Whole(pixels.Size));
        List<int> holes = [.. grid.Holes.Order()];
        holes.ForEach(node => Copy(node, painted));
        Level(painted, holes, grid.Step, look.NodeReach, cancellation);
        if (grid.Step > 1)
        {
            var seams = holes.FindAll(node => patchwork.SeamCostAround(node) > 0);
            Level(painted, seams, 1, look.PixelReach, cancellation);
        }

        if (keepsColours)
        {
            LevelRim(painted, holes, cancellation);
        }

        return painted;
    }

    /// <summary>Adds to a pixel's first channels. A float that was not negative does not become so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Image image, int x, int y, ReadOnlySpan<float> amounts)
    {
        var type = image.Format.SampleType;
        for (int channel = 0, at = x * image.Format.Channels; channel < amounts.Length; channel++, at++)
        {
            var before = RawSamples.Read(image.Row(y), type, at);
            var after = before + amounts[channel];
            RawSamples.Write(
                image.Row(y), type, at, !float.IsFinite(after) ? before : before < 0 ? after : Math.Max(after, 0));
        }
    }

    private Window PixelsOf(int node)
    {
        var (x, y) = grid.PixelOf(node);
        return new Window(x, y, Math.Min(grid.Step, marks.Width - x), Math.Min(grid.Step, marks.Height - y));
    }

    private int NodeOf(int x, int y) => ((y >> shift) * grid.Width) + (x >> shift);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(int node, Image painted)
    {
        var (window, bytes) = (PixelsOf(node), source.Format.BytesPerPixel);
        var (left, top) = grid.SourceOf(patchwork.PatchOf(patchwork.LabelOf(node)), window.X, window.Y);
        for (var y = 0; y < window.Height; y++)
        {
            var from = source.Row(top + y)[(left * bytes)..];
            var to = painted.Row(window.Y + y)[(window.X * bytes)..];
            var marked = marks.Row(window.Y + y)[window.X..];
            for (var x = 0; x < window.Width; x++)
            {
                if (marked[x] == Site.Hole)
                {
                    from.Slice(x * bytes, bytes).CopyTo(to[(x * bytes)..]);
                }
            }
        }
    }

    /// <summary>Corrects the hole's pixels in some nodes, by one value for each cell of a side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Level(Image painted, List<int> nodes, int side, int reach, CancellationToken cancellation)
    {
        var cells = new CellNumbers(grid, nodes, side);
        var membrane = new Membrane(cells.Count, channels);
        var (cellOf, seams) = ((Func<int, int, int>)cells.At, keepsColours ? Seams.Inner : Seams.All);
        ForEachPixel(nodes, (x, y) => Tie(membrane, cellOf, seams, painted, x, y));
        var corrections = membrane.Solve(reach, cancellation);
        ForEachPixel(
            nodes, (x, y) => Add(painted, x, y, corrections.AsSpan(cells.At(x, y) * channels, channels)));
    }

    /// <summary>Closes the step at the hole's border, by a correction that falls to nothing across the rim.</summary>
    private void LevelRim(Image painted, List<int> holes, CancellationToken cancellation)
    {
        List<(int X, int Y)> border = [];
        ForEachPixel(holes, (x, y) =>
        {
            if (TouchesKept(x, y))
            {
                border.Add((x, y));
            }
        });

        var rim = new Rim(grid, marks, border);
        var (membrane, cellOf) = (new Membrane(rim.Pixels.Count, channels), (Func<int, int, int>)rim.NumberOf);
        rim.Pixels.ForEach(pixel => Tie(membrane, cellOf, Seams.Border, painted, pixel.X, pixel.Y));
        var corrections = membrane.Solve(Rim.MaxWidth, cancellation);
        foreach (var (cell, (x, y)) in rim.Pixels.Index())
        {
            Add(painted, x, y, corrections.AsSpan(cell * channels, channels));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TouchesKept(int x, int y)
    {
        for (var direction = 0; direction < NodeGrid.Directions; direction++)
        {
            if (grid.PixelBeside(x, y, NodeGrid.Towards(direction)) is var (nextX, nextY)
                && marks.Row(nextY)[nextX] == Site.Kept)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForEachPixel(List<int> nodes, Action<int, int> visit)
    {
        foreach (var node in nodes)
        {
            var window = PixelsOf(node);
            for (var y = window.Y; y < window.Bottom; y++)
            {
                var marked = marks.Row(y);
                for (var x = window.X; x < window.Right; x++)
                {
                    if (marked[x] == Site.Hole)
                    {
                        visit(x, y);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tie(Membrane membrane, Func<int, int, int> cellOf, Seams seams, Image painted, int x, int y)
    {
        var (cell, label) = (cellOf(x, y), patchwork.LabelOf(NodeOf(x, y)));
        var conductance = ConductanceAt(x, y);
        for (var direction = 0; direction < NodeGrid.Directions; direction++)
        {
            if (grid.PixelBeside(x, y, NodeGrid.Towards(direction)) is not var (nextX, nextY))
            {
                continue;
            }

            var mark = marks.Row(nextY)[nextX];
            var nextCell = mark == Site.Hole ? cellOf(nextX, nextY) : Membrane.Fixed;
            if (mark == Site.Foreign || nextCell == cell || (mark == Site.Kept && seams == Seams.Inner))
            {
                continue;
            }

            var nextLabel = mark == Site.Hole ? patchwork.LabelOf(NodeOf(nextX, nextY)) : Patchwork.Original;
            var isSeam = seams == Seams.Border ? mark == Site.Kept : nextLabel != label;
            var weight = (isSeam ? look.SeamWeight : 1) * Math.Min(conductance, ConductanceAt(nextX, nextY));
            membrane.Tie(cell, direction, nextCell, weight);
            for (var channel = 0; channel < channels && isSeam; channel++)
            {
                // The step across a seam should be what its two patches have there, or none if neither reaches.
                var ours = StepIn(label, (x, y), (nextX, nextY), channel);
                var theirs = StepIn(nextLabel, (x, y), (nextX, nextY), channel);
                var wanted = ((ours ?? theirs ?? 0) + (theirs ?? ours ?? 0)) / 2;
                var excess =
                    RawSamples.At(painted, nextX, nextY, channel) - RawSamples.At(painted, x, y, channel) - wanted;
                membrane.Pull(cell, channel, float.IsFinite(excess) ? weight * excess : 0);
            }
        }
    }

    /// <summary>From 1 on a face to the look's weight in a joint.</summary>
    private float ConductanceAt(int x, int y)
    {
        if (!patchwork.IsJointed)
        {
            return 1;
        }

        var depth = JointGuide.DepthIn(patchwork.Shown(patchwork.LabelOf(NodeOf(x, y)), NodeOf(x, y)));
        return look.JointWeight + ((1 - look.JointWeight) * (1 - depth) * (1 - depth));
    }

    private float? StepIn(int label, (int X, int Y) from, (int X, int Y) to, int channel)
    {
        if (label == Patchwork.Original)
        {
            return null;
        }

        var patch = patchwork.PatchOf(label);
        (from, to) = (grid.SourceOf(patch, from.X, from.Y), grid.SourceOf(patch, to.X, to.Y));
        return patchwork.Source.PixelAt(from.X, from.Y) == FeaturePlane.Missing
            || patchwork.Source.PixelAt(to.X, to.Y) == FeaturePlane.Missing
            ? null
            : RawSamples.At(source, to.X, to.Y, channel) - RawSamples.At(source, from.X, from.Y, channel);
    }

    /// <summary>Numbers the square cells of some nodes.</summary>
    private sealed class CellNumbers
    {
        private readonly int[] firsts;
        private readonly int width, nodeShift, cellShift, across;

        public CellNumbers(NodeGrid grid, List<int> nodes, int side)
        {
            (width, nodeShift, cellShift, across) = (grid.Width, int.Log2(grid.Step), int.Log2(side), grid.Step / side);
            firsts = new int[grid.Count];
            Array.Fill(firsts, Membrane.Fixed);
            foreach (var node in nodes)
            {
                firsts[node] = Count;
                Count += across * across;
            }
        }

        public int Count { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int At(int x, int y) => firsts[((y >> nodeShift) * width) + (x >> nodeShift)] is >= 0 and var first
            ? first + (((y >> cellShift) & (across - 1)) * across) + ((x >> cellShift) & (across - 1))
            : Membrane.Fixed;
    }
}
