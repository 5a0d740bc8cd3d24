using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>
/// PIZ's canonical Huffman code of 16-bit words. Longer codes have the lower values, and the highest symbol means
/// "repeat the last word", as often as the next 8 bits say.
/// </summary>
internal sealed class PizHuffman
{
    /// <summary>The lowest and highest symbols, the table's length, the count of bits, and a spare field.</summary>
    private const int HeadBytes = 20;

    private const int MaxSymbols = (1 << 16) + 1;

    /// <summary>Lengths take 6 bits. Those above this one stand for runs of unused symbols.</summary>
    private const int LongestCode = 58;

    private const int LongRunMark = 63;
    private const int ShortestRun = 2;
    private const int ShortestLongRun = 6;

    /// <summary>Codes up to this long are found by one look-up, in a table that stays in the cache.</summary>
    private const int QuickBits = 12;

    private readonly byte[] lengths = new byte[MaxSymbols];
    private readonly int[] symbolsByLength = new int[MaxSymbols];
    private readonly Level[] levels = new Level[LongestCode + 1];

    /// <summary>A symbol above a byte that holds its length; 0 where the code is longer.</summary>
    private readonly int[] quick = new int[1 << QuickBits];

    public void Decode(ReadOnlySpan<byte> source, Span<ushort> words)
    {
        if (source.Length < HeadBytes)
        {
            throw ExrDecompressor.Damaged();
        }

        var lowest = BinaryPrimitives.ReadUInt32LittleEndian(source);
        var highest = BinaryPrimitives.ReadUInt32LittleEndian(source[4..]);
        var bitCount = BinaryPrimitives.ReadUInt32LittleEndian(source[12..]);
        if (lowest > highest || highest >= MaxSymbols)
        {
            throw ExrDecompressor.Damaged();
        }

        var used = lengths.AsSpan((int)lowest..((int)highest + 1));
        var codes = source[(HeadBytes + ReadLengths(source[HeadBytes..], used))..];
        AssignCodes(used, (int)lowest);
        if (bitCount > 8L * codes.Length || ReadWords(codes, (int)highest, words) != bitCount)
        {
            throw ExrDecompressor.Damaged();
        }
    }

    /// <summary>The 64 bits from a position on, high bit first, with zeros past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Peek(ReadOnlySpan<byte> bytes, long bit)
    {
        var (at, shift) = ((int)(bit >> 3), (int)bit & 7);
        return at + sizeof(ulong) < bytes.Length
            ? (BinaryPrimitives.ReadUInt64BigEndian(bytes[at..]) << shift) | ((ulong)bytes[at + 8] >> (8 - shift))
            : PeekAtEnd(bytes, at) << shift;
    }

    private static ulong PeekAtEnd(ReadOnlySpan<byte> bytes, int at)
    {
        Span<byte> padded = stackalloc byte[sizeof(ulong)];
        (at < bytes.Length ? bytes[at..] : throw ExrDecompressor.Damaged()).CopyTo(padded);
        return BinaryPrimitives.ReadUInt64BigEndian(padded);
    }

    /// <summary>Returns the bytes that the table takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ReadLengths(ReadOnlySpan<byte> table, Span<byte> lengths)
    {
        lengths.Clear();
        var (bit, symbol) = (0L, 0);
        while (symbol < lengths.Length)
        {
            var bits = Peek(table, bit);
            var length = (int)(bits >> (64 - 6));
            bit += 6;
            if (length <= LongestCode)
            {
                lengths[symbol++] = (byte)length;
            }
            else if (length < LongRunMark)
            {
                symbol += ShortestRun + length - (LongestCode + 1);
            }
            else
            {
                symbol += ShortestLongRun + (byte)(bits >> (64 - 6 - 8));
                bit += 8;
            }
        }

        var bytes = (int)((bit + 7) / 8);
        return symbol == lengths.Length && bytes <= table.Length ? bytes : throw ExrDecompressor.Damaged();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AssignCodes(ReadOnlySpan<byte> used, int lowest)
    {
        Span<int> counts = stackalloc int[LongestCode + 1];
        foreach (var length in used)
        {
            counts[length]++;
        }

        var (code, index) = (0, 0);
        for (var length = LongestCode; length > 0; length--)
        {
            if (code + counts[length] > 1L << length)
            {
                throw ExrDecompressor.Damaged();
            }

            levels[length] = new Level { FirstCode = code, FirstIndex = index };
            (code, index) = ((code + counts[length]) / 2, index + counts[length]);
        }

        Array.Clear(quick);
        for (var i = 0; i < used.Length; i++)
        {
            if (used[i] > 0)
            {
                Add(lowest + i, used[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int symbol, int length)
    {
        ref var level = ref levels[length];
        if (length <= QuickBits)
        {
            var spare = QuickBits - length;
            quick.AsSpan((level.FirstCode + level.Count) << spare, 1 << spare).Fill((symbol << 8) | length);
        }

        symbolsByLength[level.FirstIndex + level.Count++] = symbol;
    }

    /// <summary>Returns the bits read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ReadWords(ReadOnlySpan<byte> codes, int repeatSymbol, Span<ushort> words)
    {
        var bit = 0L;
        for (var next = 0; next < words.Length;)
        {
            var bits = Peek(codes, bit);
            var entry = quick[bits >> (64 - QuickBits)];
            entry = entry != 0 ? entry : FindLongCode(bits);
            bit += (byte)entry;
            if (entry >> 8 != repeatSymbol)
            {
                words[next++] = (ushort)(entry >> 8);
                continue;
            }

            var count = (int)(Peek(codes, bit) >> (64 - 8));
            if (next == 0 || count > words.Length - next)
            {
                throw ExrDecompressor.Damaged();
            }

            words.Slice(next, count).Fill(words[next - 1]);
            next += count;
            bit += 8;
        }

        return bit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindLongCode(ulong bits)
    {
        for (var length = QuickBits + 1; length <= LongestCode; length++)
        {
            var level = levels[length];
            var place = (bits >> (64 - length)) - (ulong)level.FirstCode;
            if (place < (ulong)level.Count)
            {
                return (symbolsByLength[level.FirstIndex + (int)place] << 8) | length;
            }
        }

        throw ExrDecompressor.Damaged();
    }

    /// <summary>The codes of one length, which are consecutive and in the order of their symbols.</summary>
    private struct Level
    {
        public int FirstCode;
        public int FirstIndex;
        public int Count;
    }
}
