using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Coherent.Painting;

/// <summary>An image's local means, from which a join knows how much its two sides differ in tone.</summary>
/// <param name="Means">Floats, of blocks of 2^<paramref name="Shift"/> pixels a side.</param>
internal sealed record ToneMap(Image Means, int Shift)
{
    /// <summary>Colour is multiplied by alpha, since what cannot be seen should not count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ToneMap Of(Image image, int shift)
    {
        var (channels, colours) = (image.Format.Channels, image.Format.ColourChannels);
        var means = new Image(new Size(image.Width >> shift, image.Height >> shift), new(channels, SampleType.Float32));
        var (line, columns) = (new float[image.Width * channels], new float[image.Width * channels]);
        var share = 1f / (1 << (2 * shift));
        for (var row = 0; row < means.Height; row++)
        {
            Array.Clear(columns);
            for (var y = row << shift; y < (row + 1) << shift; y++)
            {
                image.ReadRow(y, line);
                for (var at = 0; colours < channels && at < line.Length; at++)
                {
                    line[at] *= at % channels < colours ? line[at - (at % channels) + colours] : 0;
                }

                Rows.AddScaled<float>(columns, line, share);
            }

            var sums = means.Row<float>(row);
            for (var x = 0; x < means.Width << shift; x++)
            {
                for (var channel = 0; channel < colours; channel++)
                {
                    var term = columns[(x * channels) + channel];
                    sums[((x >> shift) * channels) + channel] += float.IsFinite(term) ? term : 0;
                }
            }
        }

        return new ToneMap(means, shift);
    }

    /// <summary>Adds the tone of each channel at a place, times a weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<float> sums, Place place, float weight)
    {
        var (left, right, across) = Between(place.X, Means.Width);
        var (top, bottom, down) = Between(place.Y, Means.Height);
        var upper = Means.Row<float>(top);
        var lower = Means.Row<float>(bottom);
        (left, right) = (left * sums.Length, right * sums.Length);
        for (var channel = 0; channel < sums.Length; channel++)
        {
            var above = upper[left + channel] + (across * (upper[right + channel] - upper[left + channel]));
            var below = lower[left + channel] + (across * (lower[right + channel] - lower[left + channel]));
            sums[channel] += weight * (above + (down * (below - above)));
        }
    }

    /// <summary>The two blocks whose middles a pixel lies between, and the weight of the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, int Second, float Weight) Between(int pixel, int blocks)
    {
        var side = 1 << Shift;
        var from = Math.Max(0, Math.Min(pixel - (side / 2), (blocks - 1) << Shift));
        return (from >> Shift, Math.Min((from >> Shift) + 1, blocks - 1), (float)(from & (side - 1)) / side);
    }
}
