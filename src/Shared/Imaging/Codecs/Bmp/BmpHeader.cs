using System.Buffers.Binary;
using System.Numerics;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Bmp;

/// <summary>A BMP's headers, from OS/2's first to BITMAPV5HEADER. Offsets count from the start of the file.</summary>
internal sealed class BmpHeader
{
    private const int FileHeaderBytes = 14;
    private const int CoreBytes = 12;
    private const int InfoBytes = 40;
    private const int Version3Bytes = 56;
    private const int Os2Bytes = 64;
    private const int Version5Bytes = 124;

    private const int Plain = 0;
    private const int Runs8 = 1;
    private const int Runs4 = 2;
    private const int Fields = 3;
    private const int AlphaFields = 6;

    private readonly byte[] bytes = new byte[FileHeaderBytes + Version5Bytes];
    private readonly uint length;
    private readonly uint compression;

    public BmpHeader(string name, Stream stream)
    {
        stream.ReadExactly(bytes, 0, FileHeaderBytes + sizeof(uint));
        length = Number(FileHeaderBytes);
        if (length is < CoreBytes or > Version5Bytes)
        {
            throw new InvalidDataException($"its header claims {length} bytes");
        }

        stream.ReadExactly(bytes, FileHeaderBytes + sizeof(uint), (int)length - sizeof(uint));
        var isCore = length == CoreBytes;
        long height = isCore ? Word(20) : (int)Number(22);
        Size = ImageDecoder.CheckSize(name, isCore ? Word(18) : Number(18), Math.Abs(height));
        IsTopDown = height < 0;
        Bits = Word(isCore ? 24 : 28);
        compression = Number(30);
        CheckKind(name);

        if (length == InfoBytes && HasMasks)
        {
            stream.ReadExactly(bytes, FileHeaderBytes + InfoBytes, (compression == Fields ? 3 : 4) * sizeof(uint));
        }
    }

    public Size Size { get; }

    public bool IsTopDown { get; }

    public int Bits { get; }

    public bool HasRuns => compression is Runs8 or Runs4;

    public long PixelsOffset => Number(10);

    /// <summary>Rows are padded to whole 4-byte words.</summary>
    public int RowBytes => ((Size.Width * Bits) + 31) / 32 * 4;

    /// <summary>Whether pixels have a fourth byte that the header does not call alpha.</summary>
    public bool HasSpareByte => Bits == 32 && !HasMasks;

    private bool HasMasks => compression is Fields or AlphaFields;

    /// <summary>Reads the palette, which starts where the constructor left the stream.</summary>
    public IndexedColours ReadPalette(Stream stream)
    {
        var entry = MaskedPixels.Bgr(length == CoreBytes ? 3 : 4, hasAlpha: false);
        var room = Math.Clamp((PixelsOffset - stream.Position) / entry.Bytes, 0, 1 << Bits);
        var used = Number(46);
        return IndexedColours.Read(stream, entry, (int)(used == 0 ? room : Math.Min(used, room)));
    }

    public MaskedPixels Pixels()
    {
        if (!HasMasks)
        {
            return MaskedPixels.Bgr(Bits / 8, HasSpareByte);
        }

        var hasAlpha = (length >= Version3Bytes || compression == AlphaFields) && Number(66) != 0;
        uint[] masks = [Number(54), Number(58), Number(62), Number(66)];
        masks = hasAlpha ? masks : masks[..3];
        return masks.All(mask => BitOperations.PopCount(mask) is >= 1 and <= 16)
            ? new MaskedPixels(Bits / 8, masks)
            : throw new InvalidDataException("a channel's mask is empty or has more than 16 bits");
    }

    public byte[] ReadProfile(Stream stream)
    {
        if (length != Version5Bytes || !bytes.AsSpan(70).StartsWith("DEBM"u8))
        {
            return [];
        }

        var (offset, size) = (FileHeaderBytes + (long)Number(126), Number(130));
        if (offset + size > stream.Length || size > Array.MaxLength)
        {
            throw new EndOfStreamException();
        }

        var profile = new byte[size];
        stream.Position = offset;
        stream.ReadExactly(profile);
        return profile;
    }

    private void CheckKind(string name)
    {
        var refused = (compression, Bits) switch
        {
            (Plain, 1 or 2 or 4 or 8 or 16 or 24 or 32) or (Runs8, 8) or (Runs4, 4) => null,
            (Fields or AlphaFields, 16 or 32) when length != Os2Bytes => null,
            (Plain, _) => $"{Bits} bits a pixel",
            (4, 0) => "a JPEG inside",
            (5, 0) => "a PNG inside",
            _ => $"compression {compression} at {Bits} bits a pixel",
        };
        if (refused is not null)
        {
            throw new BadInputException($"{name} is a BMP with {refused}, which cannot be read. Export it as PNG.");
        }
    }

    private uint Number(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(offset));

    private ushort Word(int offset) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(offset));
}
