using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials;

/// <summary>Brings images to one pixel format: grey becomes colour, and a missing alpha is opaque.</summary>
internal static class CommonFormat
{
    /// <summary>The smallest format that loses nothing of any of them.</summary>
    public static PixelFormat Of(IReadOnlyList<(string Name, PixelFormat Format)> images)
    {
        var widest = images.MaxBy(image => image.Format.ColourChannels);
        var colours = widest.Format.ColourChannels;
        foreach (var (name, format) in images)
        {
            if (format.ColourChannels != 1 && format.ColourChannels != colours)
            {
                throw new BadInputException(
                    $"{name} is {format} and {widest.Name} is {widest.Format}, so their channels "
                    + "cannot be paired. Give them the same channels.");
            }
        }

        var hasAlpha = images.Any(image => image.Format.HasAlpha);
        return new PixelFormat(
            hasAlpha ? colours + 1 : colours, images.Max(image => image.Format.SampleType), hasAlpha);
    }

    /// <summary>A picture whose numbers mean what those of another format do: linear if float, and else sRGB.</summary>
    public static Image CodedLike(Image picture, PixelFormat other) => Transfers.Between(picture.Format, other) switch
    {
        Transfer.ToLinear => Convert(picture, picture.Format with { SampleType = SampleType.Float32 }),
        Transfer.ToSrgb => Convert(picture, picture.Format with { SampleType = SampleType.UInt16 }),
        _ => picture,
    };

    public static Image WithoutAlpha(Image image) =>
        Convert(image, new PixelFormat(image.Format.ColourChannels, image.Format.SampleType));

    /// <summary>The image in another format. Alpha is kept if the format has it, and grey is colour's mean.</summary>
    /// <param name="isLight">Whether it is colour, which is converted between an integer and a float format.</param>
    public static Image Convert(Image image, PixelFormat format, bool isLight = true)
    {
        var own = image.Format;
        if (own == format)
        {
            return image;
        }

        var converted = new Image(image.Size, format);
        var transfer = isLight ? Transfers.Between(own, format) : Transfer.None;
        var (from, to) = (new float[image.Width * own.Channels], new float[image.Width * format.Channels]);
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, from);
            transfer.Apply(from, own);
            for (var x = 0; x < image.Width; x++)
            {
                var pixel = from.AsSpan(x * own.Channels, own.Channels);
                if (own.ColourChannels == 3 && format.ColourChannels == 1)
                {
                    pixel[0] += (pixel[1] - pixel[0] + (pixel[2] - pixel[0])) / 3;
                }

                for (var channel = 0; channel < format.Channels; channel++)
                {
                    to[(x * format.Channels) + channel] = channel < format.ColourChannels
                        ? pixel[Math.Min(channel, own.ColourChannels - 1)]
                        : own.HasAlpha ? pixel[^1] : 1;
                }
            }

            converted.WriteRow(y, to);
        }

        return converted;
    }
}
