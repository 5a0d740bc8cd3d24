using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Editing.Filling.Painting;

/// <summary>Single samples of an image of any depth, in the units that they are stored in.</summary>
internal static class Samples
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float At(Image image, int x, int y, int channel)
    {
        var at = (x * image.Format.Channels) + channel;
        return image.Format.SampleType switch
        {
            SampleType.UInt8 => image.Row(y)[at],
            SampleType.UInt16 => image.Row<ushort>(y)[at],
            _ => image.Row<float>(y)[at],
        };
    }

    /// <summary>Adds to a pixel's first channels. A float that was not negative does not become so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Image image, int x, int y, ReadOnlySpan<float> amounts)
    {
        for (int channel = 0, at = x * image.Format.Channels; channel < amounts.Length; channel++, at++)
        {
            var before = At(image, x, y, channel);
            var after = before + amounts[channel];
            switch (image.Format.SampleType)
            {
                case SampleType.UInt8:
                    image.Row(y)[at] = (byte)Math.Clamp(after + 0.5f, 0, byte.MaxValue);
                    break;
                case SampleType.UInt16:
                    image.Row<ushort>(y)[at] = (ushort)Math.Clamp(after + 0.5f, 0, ushort.MaxValue);
                    break;
                default:
                    image.Row<float>(y)[at] = !float.IsFinite(after) ? before : before < 0 ? after : Math.Max(after, 0);
                    break;
            }
        }
    }
}
