using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;

/// <summary>
/// Redraws another texture's shapes in small patches of an exemplar: the map T of the blend (1 − a) p + a T(p). Each
/// patch depends only on the shapes under it and on its number, so any window can be drawn alone.
/// </summary>
internal sealed class ShapeTransfer(Image exemplar, ExemplarAnalysis analysis, BlendLook look)
{
    /// <summary>Lets a patch that is wholly transparent keep a colour, and is too small to show in any other.</summary>
    private const float Trace = 1e-12f;

    private readonly Matcher matcher = new(analysis, look);
    private readonly FaceTones? faces = analysis.HasJoints ? new(exemplar, analysis.Shapes) : null;
    private readonly int step = 1 << analysis.Shift, side = Reach(analysis.Shift);
    private readonly int channels = exemplar.Format.Channels, colours = exemplar.Format.ColourChannels;

    /// <summary>How far around a window the shapes must be known: the side of a patch.</summary>
    public static int Reach(int shift) => Matcher.Side << shift;

    /// <summary>Draws a window of a canvas as floats. It may hang over the canvas's edges, which wrap.</summary>
    /// <param name="guide">The shapes of the window, and of <see cref="Reach"/> more on each side.</param>
    /// <param name="isNeeded">Whether any of these pixels, counted from the window's first, will be used.</param>
    public Image Draw(Image guide, Canvas canvas, Window window, Func<Window, bool> isNeeded)
    {
        var sums = new Image(window.Size, exemplar.Format with { SampleType = SampleType.Float32 });
        var totals = Bands.Floats(window.Size, 1);
        var columns = Cells(canvas.Period.Width, window.X, window.Width);
        var rng = canvas.Rng.For("follow");
        foreach (var row in Cells(canvas.Period.Height, window.Y, window.Height))
        {
            foreach (var column in columns)
            {
                var part = new Window(column.First, row.First, column.Fade.Length, row.Fade.Length);
                if (isNeeded(part))
                {
                    var place = matcher.Find(
                        guide, column.Origin + side, row.Origin + side, rng.For(row.Number).For(column.Number));
                    var source = part with { X = place.X + part.X - column.Origin, Y = place.Y + part.Y - row.Origin };
                    faces?.Start(new Window(place.X, place.Y, side, side));
                    Add(source, column, row, sums, totals);
                }
            }
        }

        Divide(sums, totals);
        return sums;
    }

    /// <summary>The patches that touch a run of pixels. A whole number of them fits the period.</summary>
    private List<Cell> Cells(int period, int start, int length)
    {
        var pitch = side - (2 * step);
        var count = (period + pitch - 1) / pitch;
        int EdgeOf(long number) => (int)((((number * period) - (number < 0 ? count - 1 : 0)) / count) - start);

        var cells = new List<Cell>();
        for (var number = ((long)(start - side) * count / period) - 1; EdgeOf(number) - step < length; number++)
        {
            var (origin, end) = (EdgeOf(number) - step, EdgeOf(number + 1) + step);
            var first = Math.Max(0, origin);
            if (first < end)
            {
                var fade = new float[Math.Min(end, length) - first];
                for (var at = 0; at < fade.Length; at++)
                {
                    fade[at] = Math.Min(Math.Min(first + at - origin, end - 1 - first - at) + 0.5f, 2 * step);
                }

                cells.Add(new Cell((int)(((number % count) + count) % count), origin, first, fade));
            }
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Window source, Cell column, Cell row, Image sums, Image totals)
    {
        var patch = exemplar.Crop(source);
        Span<float> samples = stackalloc float[patch.Width * channels];
        for (var y = 0; y < patch.Height; y++)
        {
            patch.ReadRow(y, samples);
            faces?.Level(samples, source.X, source.Y + y);
            var sum = sums.Row<float>(row.First + y)[(column.First * channels)..];
            var total = totals.Row<float>(row.First + y)[column.First..];
            for (var x = 0; x < patch.Width; x++)
            {
                var weight = column.Fade[x] * row.Fade[y];
                total[x] += weight;
                if (colours < channels)
                {
                    weight *= Math.Max(Trace, samples[(x * channels) + colours]);
                    sum[(x * channels) + colours] += weight;
                }

                for (var at = x * channels; at < (x * channels) + colours; at++)
                {
                    sum[at] += weight * samples[at];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(Image sums, Image totals)
    {
        for (var y = 0; y < sums.Height; y++)
        {
            var total = totals.Row<float>(y);
            var row = sums.Row<float>(y);
            for (var x = 0; x < total.Length; x++)
            {
                var pixel = row.Slice(x * channels, channels);
                var shown = colours < channels ? pixel[colours] : total[x];
                for (var channel = 0; channel < channels && shown > 0; channel++)
                {
                    pixel[channel] /= channel < colours ? shown : total[x];
                }
            }
        }
    }

    /// <summary>One axis of a patch, in pixels from the window's first.</summary>
    /// <param name="First">Where it enters the window.</param>
    /// <param name="Fade">Its weight at each pixel from there on.</param>
    private sealed record Cell(int Number, int Origin, int First, float[] Fade);
}
