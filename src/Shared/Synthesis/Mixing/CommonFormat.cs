using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Mixing;

/// <summary>Brings images to one pixel format: grey becomes colour, and a missing alpha is opaque.</summary>
internal static class CommonFormat
{
    /// <summary>The smallest format that loses nothing of any of them.</summary>
    public static PixelFormat Of(IReadOnlyList<Exemplar> images)
    {
        var widest = images.MaxBy(image => image.Image.Format.ColourChannels)!;
        var colours = widest.Image.Format.ColourChannels;
        foreach (var (name, image) in images)
        {
            if (image.Format.ColourChannels != 1 && image.Format.ColourChannels != colours)
            {
                throw new BadInputException(
                    $"{name} is {image.Format} and {widest.Name} is {widest.Image.Format}, so their channels "
                    + "cannot be paired. Give them the same channels.");
            }
        }

        var hasAlpha = images.Any(image => image.Image.Format.HasAlpha);
        var depth = images.Max(image => image.Image.Format.SampleType);
        return new PixelFormat(hasAlpha ? colours + 1 : colours, depth, hasAlpha);
    }

    public static Exemplar[] Promote(IReadOnlyList<Exemplar> exemplars)
    {
        var format = Of(exemplars);
        return [.. exemplars.Select(exemplar => Promote(exemplar, format))];
    }

    /// <summary>The image in a format that has its colours or more. Alpha is kept if the format has it.</summary>
    public static Image Convert(Image image, PixelFormat format)
    {
        var own = image.Format;
        if (own == format)
        {
            return image;
        }

        var converted = new Image(image.Size, format);
        var (from, to) = (new float[image.Width * own.Channels], new float[image.Width * format.Channels]);
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, from);
            for (var x = 0; x < image.Width; x++)
            {
                var pixel = from.AsSpan(x * own.Channels, own.Channels);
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

    private static Exemplar Promote(Exemplar exemplar, PixelFormat format)
    {
        exemplar.RequireMemory(format.BytesPerPixel);
        return exemplar with { Image = Convert(exemplar.Image, format) };
    }
}
