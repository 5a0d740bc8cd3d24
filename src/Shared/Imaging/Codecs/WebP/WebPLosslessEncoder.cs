using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.WebP;

/// <summary>
/// Codes the rows of <see cref="WebPPredictor"/> as a lossless picture (RFC 9649, section 3): one Huffman code for each
/// channel, and runs of one residual as the only matches.
/// </summary>
/// <remarks>
/// ImageSharp 2.1 at its fastest took 300 ns and allocated 65 bytes for each pixel. It also writes no profile, and
/// refuses a side of 16,383.
/// </remarks>
internal sealed class WebPLosslessEncoder
{
    private const int Channels = 4;
    private const int Literals = 256;
    private const int LengthSymbols = 24;
    private const int ShortestRun = 5;
    private const int LongestRun = 4096;

    /// <summary>A pixel's four codes go out in one write.</summary>
    private const int LongestCode = BitWriter.MaxBits / Channels;

    /// <summary>A bound on the header, the tables and the writer's spare word.</summary>
    private const int MaxOverheadBytes = 1024;

    /// <summary>The distance symbol that means the pixel to the left.</summary>
    private const int LeftNeighbour = 1;

    private readonly List<uint[]> rows = [];

    /// <summary>Green's alphabet goes on with the lengths of runs.</summary>
    private readonly int[][] counts =
        [new int[Literals + LengthSymbols], new int[Literals], new int[Literals], new int[Literals]];

    private long extraBits;

    private static ReadOnlySpan<byte> LengthOrder => [17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(uint[] row)
    {
        rows.Add(row);
        for (var x = 0; x < row.Length;)
        {
            if (RunAt(row, x) is >= ShortestRun and var run)
            {
                var (symbol, _, bits) = Split(run);
                counts[0][symbol]++;
                extraBits += bits;
                x += run;
            }
            else
            {
                var pixel = row[x++];
                for (var channel = 0; channel < Channels; channel++, pixel >>= 8)
                {
                    counts[channel][(byte)pixel]++;
                }
            }
        }
    }

    /// <summary>The data of the picture's chunk.</summary>
    public ReadOnlyMemory<byte> Finish(Size size, bool hasAlpha)
    {
        var codes = Array.ConvertAll(counts, Fit);
        var bits = extraBits + codes.Zip(counts, (code, count) => code.Cost(count)).Sum();
        var data = new byte[(bits / 8) + MaxOverheadBytes];
        var writer = new BitWriter(data);
        WriteHeader(ref writer, size, hasAlpha);
        WriteTransforms(ref writer);

        // No colour cache, and the same codes everywhere.
        writer.Write(0, 2);
        for (var channel = 0; channel < Channels; channel++)
        {
            WriteTable(ref writer, codes[channel], counts[channel]);
        }

        WriteOnlySymbol(ref writer, LeftNeighbour);
        foreach (var row in rows)
        {
            WriteRow(ref writer, row, codes);
        }

        writer.PadToByte();
        return data.AsMemory(0, writer.Length);
    }

    /// <summary>How many residuals from here on repeat the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RunAt(uint[] row, int x)
    {
        var run = 0;
        while (x > 0 && x + run < row.Length && run < LongestRun && row[x + run] == row[x - 1])
        {
            run++;
        }

        return run;
    }

    /// <summary>A symbol gives the two highest bits of a run less one, and the others follow as they are.</summary>
    private static (int Symbol, uint Low, int LowBits) Split(int run)
    {
        var value = (uint)run - 1;
        var bits = BitOperations.Log2(value) - 1;
        return (Literals + (2 * bits) + (int)(value >> bits), value & ((1u << bits) - 1), bits);
    }

    /// <summary>A code of one symbol stays unfitted, as that symbol takes no bits.</summary>
    private static HuffmanCode Fit(int[] counts)
    {
        var code = new HuffmanCode(counts.Length, LongestCode);
        if (counts.Count(count => count > 0) > 1)
        {
            code.Fit(counts);
        }

        return code;
    }

    private static void WriteHeader(ref BitWriter writer, Size size, bool hasAlpha)
    {
        const byte Signature = 0x2F;
        const int SideBits = 14;
        writer.Write(Signature, 8);
        writer.Write((uint)size.Width - 1, SideBits);
        writer.Write((uint)size.Height - 1, SideBits);

        // The version, 0, is in the upper three bits.
        writer.Write(hasAlpha ? 1u : 0u, 4);
    }

    /// <summary>Fields are read from the right. A transform starts with a set bit and its type.</summary>
    private static void WriteTransforms(ref BitWriter writer)
    {
        const uint SubtractGreen = 0b10_1;
        const uint PredictInLargestBlocks = 0b111_00_1;
        writer.Write(SubtractGreen, 3);
        writer.Write(PredictInLargestBlocks, 6);

        // The blocks' modes are the green of a flat image, which has no colour cache and five codes of one symbol.
        writer.Write(0, 1);
        foreach (var symbol in new[] { WebPPredictor.Mode, 0, 0, 0, 0 })
        {
            WriteOnlySymbol(ref writer, symbol);
        }

        writer.Write(0, 1);
    }

    private static void WriteOnlySymbol(ref BitWriter writer, int symbol)
    {
        const uint OneSymbolOfEightBits = 0b1_0_1;
        writer.Write(OneSymbolOfEightBits, 3);
        writer.Write((uint)symbol, 8);
    }

    /// <summary>Code lengths are themselves coded; here each of the 16 simply takes four bits.</summary>
    private static void WriteTable(ref BitWriter writer, HuffmanCode code, int[] counts)
    {
        if (!code.Lengths.AsSpan().ContainsAnyExcept((byte)0))
        {
            WriteOnlySymbol(ref writer, Array.FindIndex(counts, count => count > 0));
            return;
        }

        var lengthCode = Fit([.. Enumerable.Repeat(1, 16), 0, 0, 0]);
        writer.Write(0, 1);
        writer.Write((uint)LengthOrder.Length - 4, 4);
        foreach (var length in LengthOrder)
        {
            writer.Write(lengthCode.Lengths[length], 3);
        }

        // The lengths go on to the end of the alphabet.
        writer.Write(0, 1);
        foreach (var length in code.Lengths)
        {
            lengthCode.Write(ref writer, length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteRow(ref BitWriter writer, uint[] row, HuffmanCode[] codes)
    {
        for (var x = 0; x < row.Length;)
        {
            if (RunAt(row, x) is >= ShortestRun and var run)
            {
                var (symbol, low, lowBits) = Split(run);
                codes[0].Write(ref writer, symbol);
                writer.Write(low, lowBits);
                x += run;
            }
            else
            {
                var (pixel, bits, length) = (row[x++], 0UL, 0);
                foreach (var code in codes)
                {
                    bits |= (ulong)code.Codes[(byte)pixel] << length;
                    length += code.Lengths[(byte)pixel];
                    pixel >>= 8;
                }

                writer.Write(bits, length);
            }
        }
    }
}
