using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Codecs.Deflate;

/// <summary>Packs bits from the least significant up. It stores whole words, so it needs 8 bytes to spare.</summary>
internal ref struct BitWriter(Span<byte> output)
{
    /// <summary>With the 7 bits that may be waiting, this fills 63.</summary>
    public const int MaxBits = 56;

    private readonly Span<byte> output = output;
    private ulong waiting;
    private int waitingBits;

    /// <summary>The whole bytes written.</summary>
    public int Length { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ulong bits, int count)
    {
        waiting |= bits << waitingBits;
        waitingBits += count;
        BinaryPrimitives.WriteUInt64LittleEndian(output.Slice(Length, sizeof(ulong)), waiting);
        Length += waitingBits >> 3;
        waiting >>= waitingBits & ~7;
        waitingBits &= 7;
    }

    public void PadToByte() => Write(0, -waitingBits & 7);

    /// <summary>Copies bytes. The writer must be at a byte boundary.</summary>
    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(output[Length..]);
        Length += bytes.Length;
    }
}
