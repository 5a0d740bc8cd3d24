using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;

/// <summary>One channel of an image, in brief. Colour counts in the mean and deviation as much as it shows.</summary>
internal readonly record struct ChannelMoments(double Mean, double Deviation, double Least, double Most)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ChannelMoments[] Of(Image image)
    {
        var (channels, colours) = (image.Format.Channels, image.Format.ColourChannels);
        var (samples, totals) = (new float[image.Width * channels], new Total[channels]);
        Array.Fill(totals, new Total(0, 0, 0, float.MaxValue, float.MinValue));
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, samples);
            for (var channel = 0; channel < channels; channel++)
            {
                var (count, sum, squares, least, most) = totals[channel];
                var isVeiled = channel < colours && colours < channels;
                for (var at = 0; at < samples.Length; at += channels)
                {
                    var value = samples[at + channel];
                    double shown = isVeiled ? Math.Clamp(samples[at + colours], 0, 1) : 1;
                    (count, sum, squares) = (count + shown, sum + (shown * value), squares + (shown * value * value));
                    (least, most) = (value < least ? value : least, value > most ? value : most);
                }

                totals[channel] = new Total(count, sum, squares, least, most);
            }
        }

        return Array.ConvertAll(totals, total =>
        {
            var (mean, square) = total.Count > 0 ? (total.Sum / total.Count, total.Squares / total.Count) : (0, 0);
            return new ChannelMoments(mean, Math.Sqrt(Math.Max(0, square - (mean * mean))), total.Least, total.Most);
        });
    }

    private readonly record struct Total(double Count, double Sum, double Squares, float Least, float Most);
}
