using BitMiracle.LibTiff.Classic;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>Reads the first image of a TIFF or BigTIFF file.</summary>
internal static class TiffDecoder
{
    public static ImageFile Read(string name, Stream stream)
    {
        var directory = new TiffDirectory(stream);
        var layout = new TiffLayout(name, directory);
        var channels = TiffChannels.Read(directory, layout);
        var image = new TiffSampleReader(layout, channels).Read(stream);

        List<string> warnings = [.. Changes(directory, layout, channels).Select(change => $"{name} {change}.")];
        if (channels.AlphaKind == ExtraSample.ASSOCALPHA && channels.Model != Photometric.PALETTE)
        {
            AlphaChannel.Straighten(name, image, warnings);
        }

        var orientation = directory.Number(Tag.Orientation, ExifOrientation.Upright);
        image = ToGreyOrRgb(image, directory, layout, channels);
        image = orientation is >= 1 and <= 8 ? ExifOrientation.Apply((int)orientation, image) : image;
        var file = new ImageFile(image, FileSignature.Tiff)
        {
            IsHalf = layout is { IsFloat: true, Bits: 16 },
            Warnings = warnings,
        };
        var profile = channels.Model == Photometric.SEPARATED ? [] : directory.Bytes(Tag.IccProfile);
        return IccProfile.Attach(name, file, profile);
    }

    private static Image ToGreyOrRgb(Image stored, TiffDirectory directory, TiffLayout layout, TiffChannels channels) =>
        channels.Model switch
        {
            Photometric.MINISWHITE => TiffColours.FromMinIsWhite(stored),
            Photometric.SEPARATED => TiffColours.FromInks(stored),
            Photometric.PALETTE => TiffColours.FromPalette(stored, layout.Bits, directory.Numbers(Tag.ColorMap)),
            _ => stored,
        };

    private static IEnumerable<string> Changes(TiffDirectory directory, TiffLayout layout, TiffChannels channels)
    {
        if (directory.HasNext)
        {
            yield return "has further pages or mipmap levels; only the first image was read";
        }

        if (channels.Kept.Length < layout.Samples)
        {
            yield return $"has {layout.Samples} channels; all but its colour and alpha were left out";
        }

        if (channels is { Alpha: not null, AlphaKind: ExtraSample.UNSPECIFIED })
        {
            yield return $"does not say what channel {channels.Alpha + 1} holds; it was read as alpha";
        }

        if (layout.Bits == 64)
        {
            yield return "has 64-bit floats; they were rounded to 32 bits";
        }

        if (channels.Model == Photometric.SEPARATED)
        {
            yield return "is CMYK; it was converted to RGB without a colour profile";
        }

        if (channels.Model == Photometric.PALETTE && layout.Bits <= 8
            && !TiffColours.FitsBytes(directory.Numbers(Tag.ColorMap)))
        {
            yield return "has a palette of 16-bit colours; they were cut to 8 bits";
        }
    }
}
