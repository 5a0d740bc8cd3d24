using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Editing.Recolouring;

/// <summary>Reads the rows of a grey or colour image as red, green, blue and alpha, and writes them back.</summary>
internal sealed class ColourRows(Image image)
{
    private readonly float[] samples = new float[image.Width * image.Format.Channels];

    /// <summary>How far green is from red, and blue from green. In grey they are the same sample.</summary>
    private readonly int step = image.Format.ColourChannels == 1 ? 0 : 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int y, Span<Vector4> pixels)
    {
        image.ReadRow(y, samples);
        var (channels, hasAlpha) = (image.Format.Channels, image.Format.HasAlpha);
        for (int x = 0, at = 0; x < pixels.Length; x++, at += channels)
        {
            var alpha = hasAlpha ? samples[at + channels - 1] : 1;
            pixels[x] = new Vector4(samples[at], samples[at + step], samples[at + (2 * step)], alpha);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int y, ReadOnlySpan<Vector4> pixels)
    {
        var channels = image.Format.Channels;
        for (int x = 0, at = 0; x < pixels.Length; x++, at += channels)
        {
            // Without alpha, a colour overwrites it.
            var pixel = pixels[x];
            samples[at + channels - 1] = pixel.W;
            (samples[at], samples[at + step], samples[at + (2 * step)]) = (pixel.X, pixel.Y, pixel.Z);
        }

        image.WriteRow(y, samples);
    }
}
