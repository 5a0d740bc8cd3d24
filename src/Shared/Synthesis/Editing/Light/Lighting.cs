using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling;

namespace TexCluster.Synthesis.Editing.Light;

/// <summary>
/// Evens out the lighting of a photo, by dividing each colour channel by its slow trend in linear light.
/// </summary>
internal static class Lighting
{
    /// <param name="ignored">Pixels that say nothing about the light. They are corrected like their
    /// surroundings.</param>
    public static Image Even(Image image, int firstChannel, int channels, Mask? ignored)
    {
        var light = new LinearRows(image, firstChannel, channels);
        var trends = Measure(light, ignored);
        var gains = Array.ConvertAll(trends, trend => trend.Gains());
        var even = new Image(image.Size, image.Format);
        var gain = new float[image.Width];
        for (var y = 0; y < image.Height; y++)
        {
            light.Read(y);
            for (var channel = 0; channel < channels; channel++)
            {
                trends[channel].Interpolate(gains[channel], y, gain);
                light.Multiply(channel, gain);
            }

            light.Write(even, y);
        }

        return even;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LightTrend[] Measure(LinearRows light, Mask? ignored)
    {
        var size = light.Image.Size;
        var trends = Enumerable.Range(0, light.Channels).Select(_ => new LightTrend(size)).ToArray();
        for (var y = 0; y < size.Height; y++)
        {
            light.Read(y);
            for (var x = 0; x < size.Width; x++)
            {
                var weight = ignored is not null && ignored[x, y] ? 0 : light.Opacity(x);
                for (var channel = 0; channel < trends.Length && weight > 0; channel++)
                {
                    trends[channel].Add(x, y, light[x, channel], weight);
                }
            }
        }

        return trends;
    }

    /// <summary>One row at a time, with some channels in linear light.</summary>
    private sealed class LinearRows(Image image, int first, int channels)
    {
        private readonly float[] row = new float[image.Width * image.Format.Channels];
        private readonly int stride = image.Format.Channels;

        /// <summary>The light of each integer level. Float samples are linear already.</summary>
        private readonly float[] levels = image.Format.SampleType switch
        {
            SampleType.UInt8 => LevelsUpTo(byte.MaxValue),
            SampleType.UInt16 => LevelsUpTo(ushort.MaxValue),
            _ => [],
        };

        public Image Image => image;

        public int Channels => channels;

        public float this[int x, int channel] => levels.Length == 0
            ? row[(x * stride) + first + channel]
            : levels[(int)((row[(x * stride) + first + channel] * (levels.Length - 1)) + 0.5f)];

        public float Opacity(int x) => image.Format.HasAlpha ? Math.Min(row[(x * stride) + stride - 1], 1) : 1;

        public void Read(int y) => image.ReadRow(y, row);

        public void Write(Image target, int y) => target.WriteRow(y, row);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Multiply(int channel, float[] gains)
        {
            for (var x = 0; x < gains.Length; x++)
            {
                var lit = this[x, channel] * gains[x];
                row[(x * stride) + first + channel] = levels.Length == 0 ? lit : Srgb.FromLinear(lit);
            }
        }

        private static float[] LevelsUpTo(int most) =>
            [.. Enumerable.Range(0, most + 1).Select(level => Srgb.ToLinear((float)level / most))];
    }
}
