using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs;

/// <summary>Brings a file's alpha to the one kind that an <see cref="Image"/> has.</summary>
internal static class AlphaChannel
{
    /// <summary>Divides premultiplied colour by alpha, in place. Where alpha is 0 the colour stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Straighten(string name, Image image, List<string> warnings)
    {
        var channels = image.Format.Channels;
        var row = new float[image.Width * channels];
        var exceedsOne = false;
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, row);
            for (var alpha = channels - 1; alpha < row.Length; alpha += channels)
            {
                for (var colour = alpha - channels + 1; colour < alpha && row[alpha] > 0; colour++)
                {
                    row[colour] /= row[alpha];
                    exceedsOne |= row[colour] > 1;
                }
            }

            image.WriteRow(y, row);
        }

        if (exceedsOne && image.Format.SampleType != SampleType.Float32)
        {
            warnings.Add($"{name} has premultiplied colours that are brighter than their alpha; they were clipped.");
        }
    }

    /// <summary>
    /// Settles a last channel of 8 bits that the file does not call alpha. Writers use it for padding and for alpha
    /// alike, so it goes if it is all 0 or all 255, and stays otherwise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Image DropIfPadding(string name, Image image, List<string> warnings)
    {
        var colours = image.Format.ColourChannels;
        var first = image.Row(0)[colours];
        var opaque = new Image(image.Size, new PixelFormat(colours, SampleType.UInt8));
        for (var y = 0; y < image.Height; y++)
        {
            var source = image.Row(y);
            var target = opaque.Row(y);
            for (int from = 0, to = 0; from < source.Length; from += colours + 1, to += colours)
            {
                if (source[from + colours] != first || first is not (0 or byte.MaxValue))
                {
                    warnings.Add($"{name} does not say what channel {colours + 1} holds; it was read as alpha.");
                    return image;
                }

                source.Slice(from, colours).CopyTo(target[to..]);
            }
        }

        return opaque;
    }
}
