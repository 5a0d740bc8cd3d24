using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>
/// Undoes PIZ, which cuts samples into 16-bit words, replaces each by its rank among the block's words, takes a wavelet
/// transform of each channel, and codes the result with <see cref="PizHuffman"/>.
/// </summary>
internal sealed class PizDecoder(IReadOnlyList<ExrChannel> channels)
{
    private const int WordValues = 1 << 16;

    private readonly ushort[] wordOfRank = new ushort[WordValues];
    private readonly PizHuffman huffman = new();

    /// <param name="scratch">As long as <paramref name="lines"/>.</param>
    public void Decode(ReadOnlySpan<byte> source, Size size, Span<byte> scratch, Span<byte> lines)
    {
        var ranks = ReadRanks(ref source);
        var length = BinaryPrimitives.ReadInt32LittleEndian(Take(ref source, sizeof(int)));
        var planes = MemoryMarshal.Cast<byte, ushort>(scratch);
        huffman.Decode(Take(ref source, length), planes);

        var words = MemoryMarshal.Cast<byte, ushort>(lines);
        foreach (var channel in channels)
        {
            var (perSample, before) = (channel.Bytes / sizeof(ushort), channel.BytesBefore / sizeof(ushort));
            var plane = planes.Slice((int)size.Area * before, (int)size.Area * perSample);
            for (var word = 0; word < perSample; word++)
            {
                new PizWavelet(plane[word..], size, perSample, ranks).Invert();
            }

            var perLine = size.Width * perSample;
            for (var y = 0; y < size.Height; y++)
            {
                var start = (y * (words.Length / size.Height)) + (size.Width * before);
                LookUp(plane.Slice(y * perLine, perLine), words[start..]);
            }
        }
    }

    private static ReadOnlySpan<byte> Take(ref ReadOnlySpan<byte> source, int length)
    {
        var taken = (uint)length <= source.Length ? source[..length] : throw ExrDecompressor.Damaged();
        source = source[length..];
        return taken;
    }

    /// <summary>Reads part of a bitmap of the words that occur, and counts them. Zero always has a rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadRanks(ref ReadOnlySpan<byte> source)
    {
        var first = BinaryPrimitives.ReadUInt16LittleEndian(Take(ref source, sizeof(ushort)));
        var last = BinaryPrimitives.ReadUInt16LittleEndian(Take(ref source, sizeof(ushort)));
        if (last >= WordValues / 8)
        {
            throw ExrDecompressor.Damaged();
        }

        var bitmap = Take(ref source, Math.Max(0, last - first + 1));
        var count = 1;
        for (var i = 0; i < bitmap.Length; i++)
        {
            for (var bits = bitmap[i] & (first + i == 0 ? ~1 : ~0); bits != 0; bits &= bits - 1)
            {
                wordOfRank[count++] = (ushort)((8 * (first + i)) + BitOperations.TrailingZeroCount(bits));
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUp(ReadOnlySpan<ushort> ranks, Span<ushort> words)
    {
        for (var i = 0; i < ranks.Length; i++)
        {
            words[i] = wordOfRank[ranks[i]];
        }
    }
}
