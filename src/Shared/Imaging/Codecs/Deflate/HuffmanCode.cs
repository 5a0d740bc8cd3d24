using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Codecs.Deflate;

/// <summary>A canonical prefix code of bounded length (RFC 1951, section 3.2.2), which can be fitted again.</summary>
internal sealed class HuffmanCode(int symbols, int maxLength)
{
    private const int SymbolBits = 16;

    /// <summary>Count above symbol, so that no two are equal and any sort gives the same order.</summary>
    private readonly long[] leaves = new long[symbols];
    private readonly int[] weights = new int[2 * symbols];
    private readonly int[] parents = new int[2 * symbols];
    private readonly int[] depths = new int[2 * symbols];
    private readonly int[] nextCodes = new int[maxLength + 1];

    /// <summary>Each symbol's length in bits; 0 for one that does not occur.</summary>
    public byte[] Lengths { get; } = new byte[symbols];

    /// <summary>Each symbol's code, with its first bit lowest.</summary>
    public ushort[] Codes { get; } = new ushort[symbols];

    /// <summary>Fits the code to counts, of which at least two are positive.</summary>
    public void Fit(ReadOnlySpan<int> counts)
    {
        var used = SortLeaves(counts);

        // Raising the rarest counts flattens the tree, at a cost only to the rarest symbols.
        var floor = 1;
        while (GrowTree(used, floor) > maxLength)
        {
            floor *= 2;
        }

        Array.Clear(Lengths);
        for (var leaf = 0; leaf < used; leaf++)
        {
            Lengths[(ushort)leaves[leaf]] = (byte)depths[leaf];
        }

        AssignCodes();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ref BitWriter writer, int symbol) => writer.Write(Codes[symbol], Lengths[symbol]);

    /// <summary>The bits that these counts of the symbols take.</summary>
    public long Cost(ReadOnlySpan<int> counts)
    {
        var bits = 0L;
        for (var symbol = 0; symbol < symbols; symbol++)
        {
            bits += (long)counts[symbol] * Lengths[symbol];
        }

        return bits;
    }

    private static ushort Reverse(int code, int length)
    {
        var reversed = 0;
        for (var bit = 0; bit < length; bit++)
        {
            reversed = (reversed << 1) | ((code >> bit) & 1);
        }

        return (ushort)reversed;
    }

    private int SortLeaves(ReadOnlySpan<int> counts)
    {
        var used = 0;
        for (var symbol = 0; symbol < symbols; symbol++)
        {
            if (counts[symbol] > 0)
            {
                leaves[used++] = ((long)counts[symbol] << SymbolBits) + symbol;
            }
        }

        Array.Sort(leaves, 0, used);
        return used;
    }

    /// <summary>Huffman's merging with two queues, of leaves and of branches. Returns the greatest depth.</summary>
    private int GrowTree(int used, int floor)
    {
        for (var node = 0; node < used; node++)
        {
            weights[node] = Math.Max(floor, (int)(leaves[node] >> SymbolBits));
        }

        var root = (2 * used) - 2;
        for (int node = used, leaf = 0, branch = used; node <= root; node++)
        {
            weights[node] = 0;
            for (var side = 0; side < 2; side++)
            {
                var child = leaf < used && (branch == node || weights[leaf] <= weights[branch]) ? leaf++ : branch++;
                weights[node] += weights[child];
                parents[child] = node;
            }
        }

        depths[root] = 0;
        for (var node = root - 1; node >= 0; node--)
        {
            depths[node] = depths[parents[node]] + 1;
        }

        return depths[0];
    }

    private void AssignCodes()
    {
        Array.Clear(nextCodes);
        foreach (var length in Lengths)
        {
            nextCodes[length]++;
        }

        for (int length = 1, first = 0; length <= maxLength; length++)
        {
            (nextCodes[length], first) = (first, (first + nextCodes[length]) << 1);
        }

        for (var symbol = 0; symbol < symbols; symbol++)
        {
            Codes[symbol] = Reverse(nextCodes[Lengths[symbol]]++, Lengths[symbol]);
        }
    }
}
