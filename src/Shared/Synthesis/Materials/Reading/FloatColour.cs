using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>How a float file codes colour. The formats mean linear, but some vendors store display values.</summary>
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
        var isCoded = coding != FloatColour.Linear && format.SampleType == SampleType.Float32;
        for (var y = 0; y < image.Height && isCoded; y++)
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
