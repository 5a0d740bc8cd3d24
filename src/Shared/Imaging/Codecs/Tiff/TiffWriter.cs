using System.Buffers.Binary;
using BitMiracle.LibTiff.Classic;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Files;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>
/// Joins the bands of <see cref="TiffCodec"/>, and ends the file with its directory. The header is written last, once
/// the file's length has decided between TIFF and BigTIFF.
/// </summary>
internal sealed class TiffWriter : IStripWriter
{
    /// <summary>Room for BigTIFF's header, which is the longer.</summary>
    private const int HeaderBytes = 16;

    /// <summary>The fraction 72/1, in pixels an inch. Baseline TIFF requires a resolution.</summary>
    private const long Resolution = 72 + (1L << 32);

    private readonly List<long> offsets = [];
    private readonly List<long> lengths = [];
    private readonly Spool spool;
    private readonly Size size;
    private readonly PixelFormat format;
    private readonly ReadOnlyMemory<byte> profile;
    private readonly long classicLimit;
    private int rows;

    public TiffWriter(Stream output, Size size, PixelFormat format, ReadOnlyMemory<byte> profile, long classicLimit)
    {
        (this.size, this.format, this.profile, this.classicLimit) = (size, format, profile, classicLimit);
        spool = new Spool(output);
        spool.Stream.Write(new byte[HeaderBytes]);
    }

    public void Append(EncodedStrip strip)
    {
        for (var rest = strip.Bytes.Span; !rest.IsEmpty;)
        {
            var band = rest.Slice(sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(rest));
            offsets.Add(spool.Stream.Position);
            lengths.Add(band.Length);
            spool.Stream.Write(band);
            rest = rest[(sizeof(int) + band.Length)..];
        }

        rows += strip.Rows;
    }

    public void Finish()
    {
        if (rows != size.Height)
        {
            throw new InvalidOperationException($"A TIFF of {size} was given {rows} rows.");
        }

        var file = spool.Stream;
        file.Write(new byte[file.Position % 2]);
        var start = file.Position;
        var classic = TiffField.Directory([.. Fields(FieldType.Long)], start, isBig: false);
        var isBig = start + classic.Length > classicLimit;
        file.Write(isBig ? TiffField.Directory([.. Fields(FieldType.Long8)], start, isBig) : classic);

        byte[] header = isBig
            ? [.. "II"u8, TiffDirectory.BigVersion, 0, sizeof(long), 0, 0, 0, .. BitConverter.GetBytes(start)]
            : [.. "II"u8, TiffDirectory.ClassicVersion, 0, .. BitConverter.GetBytes((uint)start)];
        file.Position = 0;
        file.Write(header);
        spool.Finish();
    }

    private IEnumerable<TiffField> Fields(FieldType offsetType)
    {
        var colours = format.Channels < 3 ? 1 : 3;
        var kind = format.SampleType == SampleType.Float32 ? (int)SampleFormat.IEEEFP : (int)SampleFormat.UINT;
        var bandRows = Zlib.RowsPerPiece((long)size.Width * format.BytesPerPixel);

        yield return TiffField.Of(Tag.ImageWidth, FieldType.Long, size.Width);
        yield return TiffField.Of(Tag.ImageLength, FieldType.Long, size.Height);
        yield return Shorts(Tag.SamplesPerPixel, format.Channels);
        yield return Shorts(Tag.BitsPerSample, 8 * (int)format.SampleType, format.Channels);
        yield return Shorts(Tag.SampleFormat, kind, format.Channels);
        yield return Shorts(Tag.Photometric, colours == 1 ? (int)Photometric.MINISBLACK : (int)Photometric.RGB);
        yield return Shorts(Tag.PlanarConfiguration, (int)PlanarConfig.CONTIG);
        yield return Shorts(Tag.Compression, (int)Compression.ADOBE_DEFLATE);
        yield return Shorts(Tag.Predictor, TiffPredictor.CodeOf(format.SampleType));
        yield return Shorts(Tag.RowsPerStrip, bandRows);
        yield return TiffField.Of(Tag.StripOffsets, offsetType, offsets);
        yield return TiffField.Of(Tag.StripByteCounts, offsetType, lengths);
        yield return TiffField.Of(Tag.XResolution, FieldType.Rational, Resolution);
        yield return TiffField.Of(Tag.YResolution, FieldType.Rational, Resolution);
        yield return Shorts(Tag.ResolutionUnit, (int)ResUnit.INCH);
        if (format.Channels > colours)
        {
            yield return Shorts(
                Tag.ExtraSamples, format.HasAlpha ? (int)ExtraSample.UNASSALPHA : (int)ExtraSample.UNSPECIFIED);
        }

        if (IccProfile.Suits(profile.Span, colours))
        {
            yield return new TiffField(Tag.IccProfile, FieldType.Undefined, profile);
        }
    }

    private static TiffField Shorts(Tag tag, long value, int count = 1) =>
        TiffField.Of(tag, FieldType.Short, Enumerable.Repeat(value, count));
}
