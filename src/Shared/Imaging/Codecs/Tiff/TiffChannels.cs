using BitMiracle.LibTiff.Classic;

namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>What a TIFF's samples mean, and which of them are kept.</summary>
/// <param name="Colours">How many of a pixel's first samples give its colour.</param>
/// <param name="Alpha">The sample that is read as alpha, if any.</param>
internal sealed record TiffChannels(Photometric Model, int Colours, int? Alpha, ExtraSample AlphaKind)
{
    public int[] Kept { get; } = [.. Enumerable.Range(0, Colours), .. Alpha is { } alpha ? [alpha] : (int[])[]];

    public static TiffChannels Read(TiffDirectory directory, TiffLayout layout)
    {
        var extras = directory.Numbers(Tag.ExtraSamples);
        var marked =
            Array.FindIndex(extras, kind => kind is (int)ExtraSample.ASSOCALPHA or (int)ExtraSample.UNASSALPHA);
        var model = (Photometric)directory.Number(Tag.Photometric, (int)Photometric.MINISBLACK);
        if (model == Photometric.MINISBLACK && layout.Samples - (marked < 0 ? 0 : 1) >= 3)
        {
            // Scientific and mapping tools call any stack of channels grey.
            model = Photometric.RGB;
        }

        var colours = ColoursOf(model, directory, layout);
        if (layout.Samples < colours)
        {
            throw new InvalidDataException($"its colours need {colours} channels, and it has {layout.Samples}");
        }

        var alpha = layout.Samples - extras.Length + marked;
        return marked >= 0 && alpha >= colours
            ? new TiffChannels(model, colours, alpha, (ExtraSample)extras[marked])
            : new TiffChannels(model, colours, layout.Samples > colours ? colours : null, ExtraSample.UNSPECIFIED);
    }

    private static int ColoursOf(Photometric model, TiffDirectory directory, TiffLayout layout) => model switch
    {
        Photometric.MINISBLACK or Photometric.MINISWHITE => 1,
        Photometric.RGB => 3,
        Photometric.PALETTE => !layout.IsFloat && directory.Numbers(Tag.ColorMap).Length == 3 << layout.Bits
            ? 1
            : throw new InvalidDataException("its palette is missing or does not suit its depth"),
        Photometric.SEPARATED => directory.Number(Tag.InkSet, (int)InkSet.CMYK) == (int)InkSet.CMYK
            ? 4
            : throw layout.Unsupported("inks other than CMYK"),
        Photometric.YCBCR => layout.Compression == Compression.JPEG && !layout.IsPlanar
            ? 3
            : throw layout.Unsupported("YCbCr colour that is not interleaved JPEG"),
        Photometric.CIELAB or Photometric.ICCLAB or Photometric.ITULAB => throw layout.Unsupported("Lab colour"),
        _ => throw layout.Unsupported($"colour model {(int)model}"),
    };
}
