using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Pixels;

/// <summary>What happens to colour on its way to another depth: integers are sRGB, and floats are linear.</summary>
internal enum Transfer
{
    None,
    ToLinear,
    ToSrgb,
}

/// <summary>Chooses and applies a <see cref="Transfer"/>.</summary>
internal static class Transfers
{
    public static Transfer Between(PixelFormat from, PixelFormat to) =>
        (from.SampleType == SampleType.Float32, to.SampleType == SampleType.Float32) switch
        {
            (false, true) => Transfer.ToLinear,
            (true, false) => Transfer.ToSrgb,
            _ => Transfer.None,
        };

    /// <summary>Converts a row's colours, and leaves its alpha.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(this Transfer transfer, Span<float> row, PixelFormat format)
    {
        for (var at = 0; transfer != Transfer.None && at < row.Length; at += format.Channels)
        {
            foreach (ref var sample in row.Slice(at, format.ColourChannels))
            {
                sample = transfer == Transfer.ToLinear ? Srgb.ToLinear(sample) : Srgb.FromLinear(sample);
            }
        }
    }
}
