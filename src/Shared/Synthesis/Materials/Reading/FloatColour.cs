using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>How a float file codes colour. The formats mean linear, and some vendors store display values in them.</summary>
internal enum FloatColour
{
    Linear,
    Srgb,
    Gamma22,
}

/// <summary>Undoes a <see cref="FloatColour"/>.</summary>
internal static class FloatColours
{
    private const double Gamma = 2.2;

    /// <summary>As the user writes them, in the order of their numbers.</summary>
    public static string[] Names { get; } = ["linear", "srgb", "gamma2.2"];

    /// <summary>Works in place, and leaves integer images and alpha alone.</summary>
    public static void Linearize(this FloatColour coding, Image image)
    {
        var format = image.Format;
        for (var y = 0; y < image.Height && coding != FloatColour.Linear && format.SampleType == SampleType.Float32; y++)
        {
            var row = image.Row<float>(y);
            for (var at = 0; at < row.Length; at += format.Channels)
            {
                foreach (ref var sample in row.Slice(at, format.ColourChannels))
                {
                    var linear = coding == FloatColour.Srgb ? Srgb.ToLinear(sample)
                        : sample > 0 ? (float)PortableMath.Exp(Gamma * PortableMath.Log(sample)) : sample;
                    sample = Math.Min(linear, float.MaxValue);
                }
            }
        }
    }
}
