using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Transfer;

/// <summary>
/// Paints one strip, and draws in the edges that rigid pieces miss. What the pieces lack of the content is split into
/// bands, and each band is added where the content has an edge of that scale. So grain stays on a soft edge.
/// </summary>
/// <param name="Painted">The strip with <see cref="Halo"/> rows to either side, as far as there are any.</param>
internal sealed record DrawTransfer(
    Blob<IModel> Model, Steering Steering, Window Window, Window Painted, Blob<PieceBlock[]>[] Blocks)
    : TileTask(Window, ImageFormat.Raw)
{
    /// <summary>How far the blurs reach together.</summary>
    public const int Halo = (1 << Blurs) - 1;

    private const int Blurs = 3;

    protected override Image Draw(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        var pieces =
            Painter.Paint(model.Exemplar, model.Tones, model.Look, Blocks.SelectMany(run => run.Value), Painted);
        var field = new Field(Painted, model.Format.Channels);
        for (var y = Painted.Y; y < Painted.Bottom; y++)
        {
            pieces.ReadRow(y - Painted.Y, field.Row(y));
        }

        var (lack, look) = (Lack(field), model.Look.Transfer);
        for (var level = 0; level <= Blurs; level++)
        {
            var rest = level < Blurs ? Blur(lack, 1 << level) : new Field(Painted, field.Channels);
            AddBand(field, lack, rest, level, level == 0 ? look.GrainGain : look.ShapeGain);
            lack = rest;
        }

        var strip = new Image(Window.Size, model.Format);
        for (var y = Window.Y; y < Window.Bottom; y++)
        {
            strip.WriteRow(y - Window.Y, field.Row(y));
        }

        return strip;
    }

    /// <summary>Weights of 1, 2, 1 each way, a distance apart: one step of the à trous wavelet transform.</summary>
    private static Field Blur(Field field, int distance)
    {
        var (window, channels) = (field.Window, field.Channels);
        var (blurred, line) = (new Field(window, channels), new float[field.RowLength]);
        for (var y = window.Y; y < window.Bottom; y++)
        {
            var above = field.Row(Math.Max(window.Y, y - distance));
            var here = field.Row(y);
            var below = field.Row(Math.Min(window.Bottom - 1, y + distance));
            for (var at = 0; at < line.Length; at++)
            {
                line[at] = above[at] + (2 * here[at]) + below[at];
            }

            var row = blurred.Row(y);
            for (int at = 0, apart = distance * channels; at < row.Length; at++)
            {
                var (before, after) = (at >= apart ? at - apart : at, at + apart < row.Length ? at + apart : at);
                row[at] = (line[before] + (2 * line[at]) + line[after]) / 16;
            }
        }

        return blurred;
    }

    /// <summary>The texture's colour for the content's tone, less what the pieces have.</summary>
    private Field Lack(Field field)
    {
        var (lack, geometry) = (new Field(Painted, field.Channels), Steering.Geometry.Value);
        for (int y = Painted.Y, at = 0; y < Painted.Bottom; y++)
        {
            for (var x = Painted.X; x < Painted.Right; x++)
            {
                var tone = geometry.At(0, x, y).Tone;
                for (var channel = 0; channel < field.Channels; channel++, at++)
                {
                    lack.Values[at] = geometry.Ramp.At(tone, channel) - field.Values[at];
                }
            }
        }

        return lack;
    }

    private void AddBand(Field field, Field finer, Field coarser, int level, float gain)
    {
        var geometry = Steering.Geometry.Value;
        for (var y = Window.Y; y < Window.Bottom; y++)
        {
            for (int x = Window.X, at = field.OffsetOf(x, y); x < Window.Right; x++)
            {
                var pull = Math.Min(1, gain * Steering.PullFor(geometry.Between(level, x, y).Edge));
                for (var channel = 0; channel < field.Channels; channel++, at++)
                {
                    field.Values[at] += pull * (finer.Values[at] - coarser.Values[at]);
                }
            }
        }
    }
}
