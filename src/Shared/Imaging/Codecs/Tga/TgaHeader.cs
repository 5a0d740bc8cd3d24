using System.Buffers.Binary;

namespace TexCluster.Imaging.Codecs.Tga;

/// <summary>The first bytes of a TGA file (Truevision TGA 2.0, fields 1 to 5).</summary>
internal sealed class TgaHeader(byte[] bytes)
{
    public const int Length = 18;

    public const int Indexed = 1;
    public const int Colour = 2;
    public const int Grey = 3;

    /// <summary>The descriptor's bit for rows that run from the top.</summary>
    public const int TopDown = 0x20;

    private const int RunLengthCoded = 8;
    private const int RightToLeft = 0x10;

    /// <summary>What ends a file of version 2.0, after the offsets of two optional areas.</summary>
    public static ReadOnlySpan<byte> Trailer => "TRUEVISION-XFILE.\0"u8;

    /// <summary>The length of the free text that follows the header.</summary>
    public int IdLength => bytes[0];

    public int Kind => bytes[2] & ~RunLengthCoded;

    public bool HasRuns => (bytes[2] & RunLengthCoded) != 0;

    public int FirstIndex => Word(3);

    public int PaletteEntries => bytes[1] == 0 ? 0 : Word(5);

    public int PaletteBits => bytes[7];

    public int Width => Word(12);

    public int Height => Word(14);

    public int Bits => bytes[16];

    public int AlphaBits => bytes[17] & 0xF;

    public bool IsRightToLeft => (bytes[17] & RightToLeft) != 0;

    public bool IsTopDown => (bytes[17] & TopDown) != 0;

    /// <summary>TGA has no signature, so a file counts as one if its header makes sense.</summary>
    public static bool IsPlausible(ReadOnlySpan<byte> start)
    {
        if (start.Length < Length || start[1] > 1 || start[17] >= 2 * TopDown)
        {
            return false;
        }

        var header = new TgaHeader(start.ToArray());
        return header is { Width: > 0, Height: > 0, AlphaBits: <= 8 } and (
            { Kind: Indexed, Bits: 8 or 16, PaletteEntries: > 0, PaletteBits: 15 or 16 or 24 or 32 }
            or { Kind: Colour, Bits: 15 or 16 or 24 or 32 }
            or { Kind: Grey, Bits: 8 or 16 });
    }

    private int Word(int offset) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(offset));
}
