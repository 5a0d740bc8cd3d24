using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Materials;

namespace TexCluster.Synthesis.Coherent.Training;

/// <summary>The four float channels that guide the match, whatever the exemplar has.</summary>
internal static class Appearance
{
    /// <summary>Far above any real sample, and small enough that sums of squares stay finite.</summary>
    private const float MaxSample = 1e12f;

    /// <summary>Colour is multiplied by alpha, since what cannot be seen should not steer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Image Of(Image exemplar, Vector4[] axes)
    {
        var format = exemplar.Format;
        var guide = new Image(exemplar.Size, new PixelFormat(FeatureMap.Channels, SampleType.Float32));
        var samples = new float[exemplar.Width * format.Channels];
        for (var y = 0; y < exemplar.Height; y++)
        {
            exemplar.ReadRow(y, samples);
            var row = guide.Row<Vector4>(y);
            for (var x = 0; x < row.Length; x++)
            {
                var pixel = samples.AsSpan(x * format.Channels, format.Channels);
                var alpha = format.HasAlpha ? Math.Clamp(Finite(pixel[^1]), 0, 1) : 1;
                var sum = Vector4.Zero;
                for (var channel = 0; channel < pixel.Length; channel++)
                {
                    sum += axes[channel] * (channel < format.ColourChannels ? Finite(pixel[channel]) * alpha : alpha);
                }

                row[x] = sum;
            }
        }

        return guide;
    }

    /// <summary>What each channel adds to the four: itself where there is room, else its principal parts.</summary>
    /// <param name="emphasis">A weight for each channel of a material, or none.</param>
    public static Vector4[] AxesOf(Image exemplar, float[] emphasis)
    {
        var axes = new Vector4[exemplar.Format.Channels];
        if (axes.Length <= FeatureMap.Channels)
        {
            for (var channel = 0; channel < axes.Length; channel++)
            {
                axes[channel][channel] = emphasis is [] ? 1 : emphasis[channel];
            }

            return axes;
        }

        var palette = Palette.Fit([new Probe(exemplar).Pixels], FeatureMap.Channels, emphasis);
        foreach (var (at, weight) in palette.Axes.Index())
        {
            axes[at % axes.Length][at / axes.Length] = weight;
        }

        return axes;
    }

    private static float Finite(float sample) => Math.Abs(sample) <= MaxSample ? sample : 0;
}
