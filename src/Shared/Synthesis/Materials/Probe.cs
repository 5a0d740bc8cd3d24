using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials;

/// <summary>A few thousand pixels from all over an image, enough to tell what kind of image it is.</summary>
internal sealed class Probe
{
    private const int Side = 64;

    private readonly int channels;

    public Probe(Image image)
    {
        channels = image.Format.Channels;
        var rows = Math.Min(Side, image.Height);
        var size = new Size(Math.Min(Side * Side / rows, image.Width), rows);
        var places = new (int X, int Y)[size.Area];
        for (var i = 0; i < places.Length; i++)
        {
            // Each row and column is shifted a little, so that no regular pattern is met at one phase only.
            var (row, column) = Math.DivRem(i, size.Width);
            var x = ((column * size.Height) + row) * (long)image.Width / size.Area;
            var y = i * (long)image.Height / size.Area;
            places[i] = ((int)x, (int)y);
        }

        Pixels = image.Pick(places);
        Samples = new float[places.Length * channels];
        Pixels.ReadRow(0, Samples);
    }

    /// <summary>The pixels as one row.</summary>
    public Image Pixels { get; }

    private float[] Samples { get; }

    /// <summary>The mean, over the pixels, of a function of where each starts in the samples.</summary>
    public double MeanOf(Func<float[], int, double> measure)
    {
        var sum = 0.0;
        for (var at = 0; at < Samples.Length; at += channels)
        {
            sum += measure(Samples, at);
        }

        return sum / Pixels.Width;
    }

    public double VarianceOf(int channel)
    {
        var mean = MeanOf((samples, at) => samples[at + channel]);
        return MeanOf((samples, at) => (samples[at + channel] - mean) * (samples[at + channel] - mean));
    }
}
