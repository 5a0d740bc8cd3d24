using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using static TexCluster.Imaging.Codecs.Jpeg.JpegTables;

namespace TexCluster.Imaging.Codecs.Jpeg;

/// <summary>Huffman-codes blocks (ITU-T T.81, F.1.2), highest bit first. Bytes of 0xFF are not yet escaped.</summary>
internal ref struct JpegBlockCoder(Span<byte> output)
{
    /// <summary>A coefficient takes at most 26 bits, which leaves room to store whole words.</summary>
    public const int MaxBlockBytes = BlockLength * sizeof(uint);

    private const int EndOfBlock = 0x00;
    private const int SixteenZeros = 0xF0;

    private readonly Span<byte> output = output;
    private ulong waiting;
    private int waitingBits;
    private int length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(scoped ReadOnlySpan<int> block, int previousMean)
    {
        // A local copy can stay in registers.
        var coder = this;
        var codes = Ac.Codes;
        coder.Write(Dc.Codes, 0, block[0] - previousMean);

        var last = 0;
        for (var nonzero = FindNonzero(block); nonzero != 0; nonzero &= nonzero - 1)
        {
            var index = BitOperations.TrailingZeroCount(nonzero);
            var zeros = index - last - 1;
            for (; zeros >= 16; zeros -= 16)
            {
                coder.Write(codes, SixteenZeros, 0);
            }

            coder.Write(codes, zeros << 4, block[Zigzag[index]]);
            last = index;
        }

        if (last < BlockLength - 1)
        {
            coder.Write(codes, EndOfBlock, 0);
        }

        this = coder;
    }

    /// <summary>Fills the last byte with ones, and returns all the bytes.</summary>
    public ReadOnlySpan<byte> Finish()
    {
        Put(0x7F, 7);
        return output[..length];
    }

    /// <summary>One bit for each coefficient but the mean, in coding order. It saves a branch on each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FindNonzero(ReadOnlySpan<int> block)
    {
        var nonzero = 0UL;
        for (var index = BlockLength - 1; index > 0; index--)
        {
            nonzero = (nonzero + (block[Zigzag[index]] != 0 ? 1UL : 0UL)) << 1;
        }

        return nonzero;
    }

    /// <summary>The code of the run and the value's length, then the value, less one if it is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write((ushort Bits, byte Length)[] codes, int run, int value)
    {
        var sign = value >> 31;
        var size = 32 - BitOperations.LeadingZeroCount((uint)((value + sign) ^ sign));
        var code = codes[run + size];
        Put((uint)((code.Bits << size) | ((value + sign) & ((1 << size) - 1))), code.Length + size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(uint bits, int count)
    {
        waiting = (waiting << count) | bits;
        waitingBits += count;
        BinaryPrimitives.WriteUInt64BigEndian(output.Slice(length, sizeof(ulong)), waiting << (64 - waitingBits));
        length += waitingBits >> 3;
        waitingBits &= 7;
    }
}
