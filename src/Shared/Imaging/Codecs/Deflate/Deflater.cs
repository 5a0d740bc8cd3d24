using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TexCluster.Imaging.Codecs.Deflate;

/// <summary>
/// Deflate (RFC 1951) for filtered image rows: a Huffman code fitted to each piece, and runs of one byte as the only
/// matches. Pieces are independent and end on a byte boundary, so they can be joined as they are.
/// </summary>
/// <remarks>
/// On 23 RGB textures this took 5 to 13 ns a pixel, filtering included. DeflateStream at level 1 took 11 to 37 ns
/// without the filtering, and its bytes depend on the runtime's zlib.
/// </remarks>
internal sealed class Deflater
{
    private const int EndOfBlock = 256;
    private const int Symbols = 286;
    private const int ShortestMatch = 3;
    private const int LongestMatch = 258;
    private const int LongestStoredBlock = ushort.MaxValue;
    private const int StoredHeadBytes = 5;

    /// <summary>Four codes go out in one write.</summary>
    private const int LongestCode = BitWriter.MaxBits / 4;

    /// <summary>Code lengths are themselves coded, in at most 7 bits each.</summary>
    private const int LongestLengthCode = 7;

    /// <summary>A bound on the table of a block, the empty block after it, and the writer's spare word.</summary>
    private const int MaxOverheadBytes = 288;

    private readonly HuffmanCode code = new(Symbols, LongestCode);
    private readonly HuffmanCode lengthCode = new(LengthOrder.Length, LongestLengthCode);
    private readonly int[] counts = new int[Symbols];
    private readonly int[] lengthCounts = new int[LengthOrder.Length];
    private readonly List<Match> matches = [];

    private static ReadOnlySpan<byte> LengthOrder => [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

    /// <summary>The room that <see cref="Compress"/> needs for this many bytes.</summary>
    public static int MaxLength(int length) =>
        length + (length / LongestStoredBlock * StoredHeadBytes) + MaxOverheadBytes;

    /// <summary>Compresses one piece, which must not be empty. Returns the bytes written.</summary>
    public int Compress(ReadOnlySpan<byte> piece, Span<byte> output)
    {
        FindRuns(piece);
        var extraBits = CountSymbols(piece);
        code.Fit(counts);

        var writer = new BitWriter(output);
        if (code.Cost(counts) + extraBits < 8L * piece.Length)
        {
            WriteTable(ref writer);
            WriteSymbols(ref writer, piece);

            // An empty stored block is the only way to reach a byte boundary.
            WriteStored(ref writer, []);
        }
        else
        {
            for (var start = 0; start < piece.Length; start += LongestStoredBlock)
            {
                WriteStored(ref writer, piece.Slice(start, Math.Min(LongestStoredBlock, piece.Length - start)));
            }
        }

        return writer.Length;
    }

    private static void WriteStored(ref BitWriter writer, ReadOnlySpan<byte> bytes)
    {
        writer.Write(0b00_0, 3);
        writer.PadToByte();
        writer.Write((ushort)bytes.Length, 16);
        writer.Write((ushort)~bytes.Length, 16);
        writer.WriteBytes(bytes);
    }

    /// <summary>Looks a word at a time, so it finds every run of 16 bytes and some as short as 9.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRuns(ReadOnlySpan<byte> piece)
    {
        matches.Clear();
        var covered = 0;
        for (var at = 1; at <= piece.Length - sizeof(ulong); at += sizeof(ulong))
        {
            var value = piece[at - 1];
            if (MemoryMarshal.Read<ulong>(piece.Slice(at, sizeof(ulong))) == value * 0x0101010101010101UL)
            {
                var start = covered + piece[covered..at].LastIndexOfAnyExcept(value) + 2;
                var length = piece[at..].IndexOfAnyExcept(value);
                covered = length < 0 ? piece.Length : at + length;
                for (; covered - start >= ShortestMatch; start += LongestMatch)
                {
                    matches.Add(new Match(start, Math.Min(LongestMatch, covered - start)));
                }

                at = covered + 1 - sizeof(ulong);
            }
        }
    }

    /// <summary>Returns the bits that the matches take beyond their symbols.</summary>
    private long CountSymbols(ReadOnlySpan<byte> piece)
    {
        Array.Clear(counts);
        counts[EndOfBlock] = 1;
        var extraBits = 0L;
        var next = 0;
        foreach (var match in matches)
        {
            CountLiterals(piece[next..match.Start]);
            counts[match.Symbol]++;
            extraBits += match.ExtraBits + 1;
            next = match.Start + match.Length;
        }

        CountLiterals(piece[next..]);
        return extraBits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountLiterals(ReadOnlySpan<byte> literals)
    {
        var tally = counts.AsSpan(0, EndOfBlock);
        foreach (var literal in literals)
        {
            tally[literal]++;
        }
    }

    /// <summary>Opens a block with its codes (section 3.2.7). The one distance, 1, has a code of one bit.</summary>
    private void WriteTable(ref BitWriter writer)
    {
        const int DistanceCodeLength = 1;
        Array.Clear(lengthCounts);
        lengthCounts[DistanceCodeLength] = 1;
        foreach (var length in code.Lengths)
        {
            lengthCounts[length]++;
        }

        lengthCode.Fit(lengthCounts);

        // Not the last block; dynamic codes; then the size of each alphabet, less its minimum.
        writer.Write(0b10_0, 3);
        writer.Write(Symbols - 257, 5);
        writer.Write(0, 5);
        writer.Write((ulong)LengthOrder.Length - 4, 4);
        foreach (var length in LengthOrder)
        {
            writer.Write(lengthCode.Lengths[length], 3);
        }

        foreach (var length in code.Lengths)
        {
            lengthCode.Write(ref writer, length);
        }

        lengthCode.Write(ref writer, DistanceCodeLength);
    }

    private void WriteSymbols(ref BitWriter writer, ReadOnlySpan<byte> piece)
    {
        var next = 0;
        foreach (var match in matches)
        {
            WriteLiterals(ref writer, piece[next..match.Start]);
            code.Write(ref writer, match.Symbol);

            // The bit above the extra bits is the distance's code, 0.
            writer.Write(match.Extra, match.ExtraBits + 1);
            next = match.Start + match.Length;
        }

        WriteLiterals(ref writer, piece[next..]);
        code.Write(ref writer, EndOfBlock);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteLiterals(ref BitWriter destination, ReadOnlySpan<byte> literals)
    {
        // A local copy stays in registers.
        var writer = destination;
        var codes = code.Codes.AsSpan(0, EndOfBlock);
        var lengths = code.Lengths.AsSpan(0, EndOfBlock);
        for (; literals.Length >= 4; literals = literals[4..])
        {
            ulong bits = codes[literals[3]];
            bits = (bits << lengths[literals[2]]) | codes[literals[2]];
            bits = (bits << lengths[literals[1]]) | codes[literals[1]];
            bits = (bits << lengths[literals[0]]) | codes[literals[0]];
            var count = lengths[literals[0]] + lengths[literals[1]] + lengths[literals[2]] + lengths[literals[3]];
            writer.Write(bits, count);
        }

        foreach (var literal in literals)
        {
            writer.Write(codes[literal], lengths[literal]);
        }

        destination = writer;
    }

    /// <summary>Bytes that repeat the one before them, and the coding of their length (section 3.2.5).</summary>
    private readonly record struct Match(int Start, int Length)
    {
        public int ExtraBits => Length == LongestMatch ? 0 : Math.Max(0, BitOperations.Log2((uint)Excess) - 2);

        public int Symbol =>
            Length == LongestMatch ? Symbols - 1 : EndOfBlock + 1 + (4 * ExtraBits) + (Excess >> ExtraBits);

        public uint Extra => (uint)(Excess & ((1 << ExtraBits) - 1));

        private int Excess => Length - ShortestMatch;
    }
}
