using BitMiracle.LibTiff.Classic;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>How a TIFF stores its samples. Making one refuses every file whose samples cannot be read.</summary>
internal sealed class TiffLayout
{
    /// <summary>Photoshop's 56 channels fit, and a row stays far below the largest array.</summary>
    private const int MaxSamples = 64;

    private const int MaxTileBytes = 1 << 30;

    /// <summary>The most pixel bytes that a byte of LZW stands for, which is more than deflate or JPEG reach.</summary>
    private const int MaxRatio = 4096;

    private readonly string name;

    public TiffLayout(string name, TiffDirectory directory)
    {
        this.name = name;
        Size = ImageDecoder.CheckSize(name, directory.Number(Tag.ImageWidth, 0), directory.Number(Tag.ImageLength, 0));
        if (directory.Number(Tag.ImageDepth, 1) != 1 || directory.Number(Tag.TileDepth, 1) != 1)
        {
            throw Unsupported("a volume of slices");
        }

        var samples = directory.Number(Tag.SamplesPerPixel, 1);
        Samples = samples is >= 1 and <= MaxSamples
            ? (int)samples
            : throw Unsupported($"{samples} channels", "--ch 0,1,2");
        IsPlanar = Samples > 1 && directory.Number(Tag.PlanarConfiguration, 1) == (int)PlanarConfig.SEPARATE;
        (Bits, IsFloat) = ReadDepth(directory);
        Compression = ReadCompression(directory);
        Predictor = ReadPredictor(directory);
        Tile = directory.Has(Tag.TileWidth) || directory.Has(Tag.TileLength) ? ReadTile(directory) : null;
        CheckPieces(directory);
        CheckLength(directory);
    }

    public Size Size { get; }

    /// <summary>The samples in a pixel.</summary>
    public int Samples { get; }

    public int Bits { get; }

    public bool IsFloat { get; }

    /// <summary>Whether each channel has strips or tiles of its own.</summary>
    public bool IsPlanar { get; }

    public Compression Compression { get; }

    public Predictor Predictor { get; }

    /// <summary>Null for an image in strips.</summary>
    public Size? Tile { get; }

    public int Planes => IsPlanar ? Samples : 1;

    public int SamplesInPlane => IsPlanar ? 1 : Samples;

    public SampleType SampleType => IsFloat ? SampleType.Float32 : Bits > 8 ? SampleType.UInt16 : SampleType.UInt8;

    /// <summary>The bytes in a stored row of one plane.</summary>
    public int RowBytes(int width) => ((width * SamplesInPlane * Bits) + 7) / 8;

    /// <param name="cure">The oiiotool options that remove the feature.</param>
    public BadInputException Unsupported(string feature, string cure = "--compression zip") => new(
        $"{name} is a TIFF with {feature}, which cannot be read. " +
        $"Export it as plain grey or RGB, or convert it: oiiotool IN.tif {cure} -o OUT.tif");

    private (int Bits, bool IsFloat) ReadDepth(TiffDirectory directory)
    {
        var bits = directory.Number(Tag.BitsPerSample, 1);
        if (directory.Numbers(Tag.BitsPerSample).Take(Samples).Any(other => other != bits))
        {
            throw Unsupported("channels of different depths", "-d uint16");
        }

        return (SampleFormat)directory.Number(Tag.SampleFormat, (int)SampleFormat.UINT) switch
        {
            SampleFormat.UINT or SampleFormat.VOID =>
                bits is >= 1 and <= 16 ? ((int)bits, false) : throw Unsupported($"{bits}-bit integers", "-d uint16"),
            SampleFormat.IEEEFP =>
                bits is 16 or 32 or 64 ? ((int)bits, true) : throw Unsupported($"{bits}-bit floats", "-d float"),
            SampleFormat.INT => throw Unsupported("signed integers", "-d float"),
            _ => throw Unsupported("complex samples"),
        };
    }

    private Compression ReadCompression(TiffDirectory directory)
    {
        var compression = (Compression)directory.Number(Tag.Compression, (int)Compression.NONE);
        var refused = compression switch
        {
            Compression.NONE or Compression.LZW or Compression.PACKBITS => null,
            Compression.DEFLATE or Compression.ADOBE_DEFLATE => null,
            Compression.CCITTRLE or Compression.CCITTFAX3 or Compression.CCITTFAX4 => null,
            Compression.JPEG => Bits == 8 ? null : $"{Bits}-bit JPEG",
            Compression.OJPEG => "old-style JPEG",
            Compression.SGILOG or Compression.SGILOG24 => "LogLuv",
            Compression.PIXARLOG => "PixarLog",
            Compression.JP2000 => "JPEG 2000",
            (Compression)34925 => "LZMA",
            (Compression)50000 => "Zstandard",
            (Compression)50001 => "WebP",
            _ => $"type {(int)compression}",
        };
        return refused is null ? compression : throw Unsupported($"{refused} compression");
    }

    private Predictor ReadPredictor(TiffDirectory directory)
    {
        var applies = Compression is Compression.LZW or Compression.DEFLATE or Compression.ADOBE_DEFLATE;
        var predictor = applies ? (Predictor)directory.Number(Tag.Predictor, (int)Predictor.NONE) : Predictor.NONE;
        return predictor == Predictor.HORIZONTAL && Bits is not (8 or 16 or 32)
            ? throw Unsupported($"an integer predictor on {Bits}-bit samples", "--compression none")
            : predictor;
    }

    /// <summary>Keeps a false header from claiming a large image. Fax coding can give a whole row in a bit.</summary>
    private void CheckLength(TiffDirectory directory)
    {
        var isFax = Compression is Compression.CCITTRLE or Compression.CCITTFAX3 or Compression.CCITTFAX4;
        var (width, height) = Tile ?? Size;
        var stored = Planes * Math.Max((long)RowBytes(Size.Width) * Size.Height, (long)RowBytes(width) * height);
        if (!(isFax && Bits * Samples == 1) && stored > MaxRatio * directory.FileLength)
        {
            throw new InvalidDataException($"it has too little data for {Size} pixels");
        }
    }

    private Size ReadTile(TiffDirectory directory)
    {
        var (width, height) = (directory.Number(Tag.TileWidth, 0), directory.Number(Tag.TileLength, 0));
        return Math.Min(width, height) > 0 && Math.Max(width, height) <= ImageDecoder.MaxSide
            && RowBytes((int)width) * height <= MaxTileBytes
            ? new Size((int)width, (int)height)
            : throw Unsupported($"tiles of {width}x{height}", "--scanline");
    }

    /// <summary>Left alone, the library guesses at strips and tiles that the directory does not list.</summary>
    private void CheckPieces(TiffDirectory directory)
    {
        var rows = (int)Math.Clamp(directory.Number(Tag.RowsPerStrip, Size.Height), 1, Size.Height);
        var piece = Tile ?? new Size(Size.Width, rows);
        var needed = (long)Planes * (((Size.Width - 1) / piece.Width) + 1) * (((Size.Height - 1) / piece.Height) + 1);

        // Early tiled files use the strips' fields.
        var offsets = directory.Numbers(directory.Has(Tag.TileOffsets) ? Tag.TileOffsets : Tag.StripOffsets);
        var lengths = directory.Numbers(directory.Has(Tag.TileByteCounts) ? Tag.TileByteCounts : Tag.StripByteCounts);
        if (Math.Min(offsets.Length, lengths.Length) < needed)
        {
            throw new InvalidDataException($"it lists too few strips or tiles for its size of {Size}");
        }

        for (var index = 0; index < needed; index++)
        {
            directory.CheckInside(offsets[index], lengths[index]);
        }
    }
}
