using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Grid;

namespace TexCluster.Synthesis.Methods.Coherent.Painting;

/// <summary>
/// Paints part of a block from the exemplar's own samples, at its depth and with all its channels. Away from the cuts
/// that is a plain copy.
/// </summary>
internal sealed class Painter
{
    private readonly Image exemplar;
    private readonly ToneMap tones;
    private readonly PieceBlock block;
    private readonly int left, right, channels, bytes;

    /// <summary>Between two pieces of a row, and between two rows.</summary>
    private readonly Fade upright, level;

    private Painter(Image exemplar, ToneMap tones, CoherentLook look, PieceBlock block, int left, int right)
    {
        (this.exemplar, this.tones, this.block, this.left, this.right) = (exemplar, tones, block, left, right);
        (channels, bytes) = (exemplar.Format.Channels, exemplar.Format.BytesPerPixel);
        var room = 0;
        foreach (var each in block.X.Rooms)
        {
            room = Math.Max(room, each);
        }

        upright = new Fade(exemplar.Format, room, look.Feather);
        level = new Fade(exemplar.Format, right - left, look.Feather);
        for (var at = 0; at < room * channels; at++)
        {
            upright.Distances[at] = (at / channels) + 0.5f;
        }
    }

    /// <summary>Paints a window of the canvas from blocks that between them cover it.</summary>
    public static Image Paint(
        Image exemplar, ToneMap tones, CoherentLook look, IEnumerable<PieceBlock> blocks, Window window)
    {
        var picture = new Image(window.Size, exemplar.Format);
        foreach (var block in blocks)
        {
            if (window.Within(block.Area) is { Size.Area: > 0 } part)
            {
                new Painter(exemplar, tones, look, block, part.X, part.Right)
                    .PaintLines(part.Y, part.Bottom, picture, window);
            }
        }

        return picture;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PaintLines(int top, int bottom, Image picture, Window window)
    {
        var (row, highest, lowest) = (0, 0, 0);
        for (var y = top; y < bottom; y++)
        {
            if (y == top || y >= block.Y.Middles[row])
            {
                row = block.Y.JoinAt(y);
                (highest, lowest) = PrepareJoin(row);
            }

            var target = picture.Row(y - window.Y).Slice((left - window.X) * bytes, (right - left) * bytes);
            var ramp = block.Y.Ramp(row);
            if (y < highest - ramp || y >= lowest + ramp)
            {
                PaintRow(y < highest ? row - 1 : row, y, target);
                continue;
            }

            PaintRow(row - 1, y, level.Before.AsSpan(0, target.Length));
            PaintRow(row, y, level.After.AsSpan(0, target.Length));
            level.Run(right - left, y - block.Y.Edges[row], ramp);
            level.Before.AsSpan(0, target.Length).CopyTo(target);
        }
    }

    /// <summary>Sets up the fade into a row from the one above.</summary>
    /// <returns>The least and the greatest line of their cut.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Highest, int Lowest) PrepareJoin(int row)
    {
        var (highest, lowest) = (int.MaxValue, int.MinValue);
        for (var x = left; x < right; x++)
        {
            var y = block.CutAbove(row, x);
            (highest, lowest) = (Math.Min(highest, y), Math.Max(lowest, y));
            level.Distances.AsSpan((x - left) * channels, channels).Fill(block.Y.Edges[row] - y + 0.5f);

            var steps = level.Steps.AsSpan((x - left) * channels, channels);
            steps.Clear();
            AddTone(steps, row, x, y, 1);
            AddTone(steps, row - 1, x, y, -1);
        }

        return (highest, lowest);
    }

    /// <summary>Adds the tone that a row of pieces has at a pixel, once they are joined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTone(Span<float> sums, int row, int x, int y, float sign)
    {
        var column = block.X.JoinAt(x);
        var weight = Fade.ToneWeight(x - block.CutBefore(column, row, y) + 0.5f, block.X.Ramp(column));
        if (weight < 1)
        {
            tones.AddTo(sums, block.SourceOf(column - 1, row, x, y), sign * (1 - weight));
        }

        if (weight > 0)
        {
            tones.AddTo(sums, block.SourceOf(column, row, x, y), sign * weight);
        }
    }

    /// <summary>Paints what one row of pieces has on a line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PaintRow(int row, int y, Span<byte> target)
    {
        block.CopyLine(exemplar, row, left, y, target);
        for (var column = 1; column < block.X.Pieces; column++)
        {
            var (cut, ramp) = (block.CutBefore(column, row, y), block.X.Ramp(column));
            var (first, end) = (Math.Max(left, cut - ramp), Math.Min(right, cut + ramp));
            if (first >= end)
            {
                continue;
            }

            var steps = upright.Steps.AsSpan(0, (end - first) * channels);
            steps[..channels].Clear();
            tones.AddTo(steps[..channels], block.SourceOf(column, row, cut, y), 1);
            tones.AddTo(steps[..channels], block.SourceOf(column - 1, row, cut, y), -1);
            for (var filled = channels; filled < steps.Length; filled *= 2)
            {
                steps[..Math.Min(filled, steps.Length - filled)].CopyTo(steps[filled..]);
            }

            var shown = target[((first - left) * bytes)..((end - left) * bytes)];
            var (before, after) = (block.SourceOf(column - 1, row, first, y), block.SourceOf(column, row, first, y));
            Mirrored.Copy(exemplar, before.X, before.Y, upright.Before.AsSpan(0, shown.Length));
            Mirrored.Copy(exemplar, after.X, after.Y, upright.After.AsSpan(0, shown.Length));
            upright.Run(end - first, first - cut, ramp);
            upright.Before.AsSpan(0, shown.Length).CopyTo(shown);
        }
    }
}
