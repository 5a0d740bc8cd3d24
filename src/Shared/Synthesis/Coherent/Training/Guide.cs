using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Coherent.Training;

/// <summary>The four float channels that guide the match, whatever the exemplar has.</summary>
internal static class Guide
{
    /// <summary>Far above any real sample, and small enough that sums of squares stay finite.</summary>
    private const float MaxSample = 1e12f;

    /// <summary>
    /// Colour is multiplied by alpha, since what cannot be seen should not steer. Channels past the fourth are
    /// folded onto the first four with random signs, which keeps squared distances on average.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Image Of(Image exemplar)
    {
        var format = exemplar.Format;
        var guide = new Image(exemplar.Size, new PixelFormat(Patch.Features, SampleType.Float32));
        var samples = new float[exemplar.Width * format.Channels];
        var signs = new float[format.Channels];
        for (var channel = 0; channel < signs.Length; channel++)
        {
            signs[channel] = channel < Patch.Features || Rng.FromSeed(0).Below(channel, 2) == 0 ? 1 : -1;
        }

        for (var y = 0; y < exemplar.Height; y++)
        {
            exemplar.ReadRow(y, samples);
            var row = guide.Row<float>(y);
            for (var x = 0; x < exemplar.Width; x++)
            {
                var pixel = samples.AsSpan(x * format.Channels, format.Channels);
                var alpha = format.HasAlpha ? Math.Clamp(Finite(pixel[^1]), 0, 1) : 1;
                for (var channel = 0; channel < pixel.Length; channel++)
                {
                    var value = channel < format.ColourChannels ? Finite(pixel[channel]) * alpha : alpha;
                    row[(x * Patch.Features) + (channel % Patch.Features)] += signs[channel] * value;
                }
            }
        }

        return guide;
    }

    private static float Finite(float sample) => Math.Abs(sample) <= MaxSample ? sample : 0;
}
