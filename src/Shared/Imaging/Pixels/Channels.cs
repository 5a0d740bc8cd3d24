using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Pixels;

/// <summary>Moves channels between images of one size and depth.</summary>
internal static class Channels
{
    public static Image Take(Image image, int first, PixelFormat format)
    {
        var part = new Image(image.Size, format with { SampleType = image.Format.SampleType });
        Copy(image, first, part, 0, format.Channels);
        return part;
    }

    public static void Copy(Image source, int from, Image target, int to, int count)
    {
        switch (source.Format.SampleType)
        {
            case SampleType.UInt8:
                Copy<byte>(source, from, target, to, count);
                break;
            case SampleType.UInt16:
                Copy<ushort>(source, from, target, to, count);
                break;
            default:
                Copy<float>(source, from, target, to, count);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Copy<T>(Image source, int from, Image target, int to, int count)
        where T : unmanaged
    {
        var (sourceStep, targetStep) = (source.Format.Channels, target.Format.Channels);
        for (var y = 0; y < source.Height; y++)
        {
            var input = source.Row<T>(y);
            var output = target.Row<T>(y);
            for (var channel = 0; channel < count; channel++)
            {
                for (int i = from + channel, j = to + channel; i < input.Length; i += sourceStep, j += targetStep)
                {
                    output[j] = input[i];
                }
            }
        }
    }
}
