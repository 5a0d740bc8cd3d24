using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TexCluster.Imaging.Codecs.Deflate;

/// <summary>
/// The zlib checksum (RFC 1950). Its low half is 1 plus the sum of the bytes; its high half is the sum of the values
/// that the low half took.
/// </summary>
internal static class Adler32
{
    public const uint Empty = 1;

    private const uint Modulus = 65_521;

    /// <summary>After n vectors a lane's sum of sums is at most 255 n (n + 1) / 2, which must fit 32 bits.</summary>
    private const int VectorsPerReduction = 4096;

    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        while (bytes.Length >= Vector<byte>.Count)
        {
            var length = Math.Min(bytes.Length / Vector<byte>.Count, VectorsPerReduction) * Vector<byte>.Count;
            checksum = Combine(checksum, OfVectors(bytes[..length]), length);
            bytes = bytes[length..];
        }

        foreach (var value in bytes)
        {
            checksum = Combine(checksum, Pack(1UL + value, 1UL + value), 1);
        }

        return checksum;
    }

    /// <summary>The checksum of two sequences joined, from their own checksums.</summary>
    public static uint Combine(uint first, uint second, long secondLength)
    {
        ulong firstSum = (first & 0xFFFF) + Modulus - 1;
        var carried = firstSum * (ulong)(secondLength % Modulus);
        return Pack(firstSum + (second & 0xFFFF), (first >> 16) + (second >> 16) + carried);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint OfVectors(ReadOnlySpan<byte> bytes)
    {
        var low = 1UL;
        var high = (ulong)bytes.Length;
        for (var place = 0; place < sizeof(uint); place++)
        {
            var sums = Vector<uint>.Zero;
            var sumsOfSums = Vector<uint>.Zero;
            foreach (var words in MemoryMarshal.Cast<byte, Vector<uint>>(bytes))
            {
                sums += (words >>> (8 * place)) & new Vector<uint>(byte.MaxValue);
                sumsOfSums += sums;
            }

            // A byte counts once for itself and once for each byte after it.
            for (var lane = 0; lane < Vector<uint>.Count; lane++)
            {
                var column = (ulong)((lane * sizeof(uint)) + place);
                low += sums[lane];
                high += ((ulong)Vector<byte>.Count * sumsOfSums[lane]) - (column * sums[lane]);
            }
        }

        return Pack(low, high);
    }

    private static uint Pack(ulong low, ulong high) => (uint)((high % Modulus << 16) | (low % Modulus));
}
