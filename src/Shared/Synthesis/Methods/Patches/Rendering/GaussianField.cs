using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Patches.Rendering;

/// <summary>
/// The spot noise that synthesis starts from (Delon et al. 2023, eq. 7). It is convolved directly, so that any window
/// of it can be drawn alone. For a mix, the spots are summed over one noise.
/// </summary>
internal static class GaussianField
{
    public static Field Draw(Sources sources, PatchLook look, int level, (Axis X, Axis Y) axes, Window window, Rng rng)
    {
        var (spot, mean) = SpotOf(sources, look, level);
        var noise = Noise(axes, window with
        {
            Width = window.Width + spot.Window.Width + Field.Padding,
            Height = window.Height + spot.Window.Height,
        }, rng);
        var field = new Field(window, spot.Channels);
        for (var channel = 0; channel < spot.Channels; channel++)
        {
            Convolve(noise, spot, channel, mean[channel], field);
        }

        return field;
    }

    private static (Field Spot, float[] Mean) SpotOf(Sources sources, PatchLook look, int level)
    {
        var guides = Enumerable.Range(0, sources.Count).Select(source => sources.Guide(source, level)).ToArray();
        var width = Math.Min(look.MaxSpotSide, guides.Min(guide => guide.Window.Width));
        var height = Math.Min(look.MaxSpotSide, guides.Min(guide => guide.Window.Height));
        var spot = new Field(new Window(0, 0, width, height), guides[0].Channels);
        var sums = new double[spot.Channels];

        // Unrelated spots add in quadrature.
        var scale = 1 / MathF.Sqrt(width * height * sources.Weights.Sum(weight => weight * weight));
        for (var source = 0; source < guides.Length; source++)
        {
            var (left, top) = ((guides[source].Window.Width - width) / 2, (guides[source].Window.Height - height) / 2);
            for (var at = 0; at < height * spot.RowLength; at++)
            {
                var (row, within) = Math.DivRem(at, spot.RowLength);
                var value = guides[source].Values[guides[source].OffsetOf(left, top + row) + within];
                spot.Values[at] += sources.Weights[source] * value;
                sums[at % spot.Channels] += sources.Weights[source] * value;
            }
        }

        var mean = Array.ConvertAll(sums, sum => (float)(sum / (width * height)));
        for (var at = 0; at < height * spot.RowLength; at++)
        {
            spot.Values[at] = (spot.Values[at] - mean[at % spot.Channels]) * scale;
        }

        return (spot, mean);
    }

    private static Field Noise((Axis X, Axis Y) axes, Window window, Rng rng)
    {
        var noise = new Field(window, 1);
        for (var y = window.Y; y < window.Bottom; y++)
        {
            for (var x = window.X; x < window.Right;)
            {
                var wrapped = axes.X.Wrap(x);
                var run = Math.Min(window.Right - x, axes.X.Period - wrapped);
                Normal.Fill(rng.For(axes.Y.Wrap(y)), (uint)wrapped, noise.Values.AsSpan(noise.OffsetOf(x, y), run));
                x += run;
            }
        }

        return noise;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convolve(Field noise, Field spot, int channel, float mean, Field field)
    {
        var (window, (width, height)) = (field.Window, spot.Window.Size);
        for (var y = window.Y; y < window.Bottom; y++)
        {
            for (var x = window.X; x < window.Right; x += Vector<float>.Count)
            {
                var sum = new Vector<float>(mean);
                for (var down = 0; down < height; down++)
                {
                    var taps = spot.Row(height - 1 - down);
                    var source = noise.Values.AsSpan(noise.OffsetOf(x, y + down));

                    // A sum for each row lets the processor work on several rows at once.
                    var part = Vector<float>.Zero;
                    for (var across = 0; across < width; across++)
                    {
                        var tap = taps[((width - 1 - across) * spot.Channels) + channel];
                        part += new Vector<float>(source[across..]) * tap;
                    }

                    sum += part;
                }

                for (var lane = 0; lane < Math.Min(Vector<float>.Count, window.Right - x); lane++)
                {
                    field.Values[field.OffsetOf(x + lane, y) + channel] = sum[lane];
                }
            }
        }
    }
}
