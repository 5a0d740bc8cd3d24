using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Coherent.Kernels;

/// <summary>One axis of a vote's weights, normalized so that no pixel needs a division.</summary>
internal static class VoteWeights
{
    /// <summary>Each pixel's weights sum to this along each axis, and so to 256 in the plane.</summary>
    public const int Total = 16;

    /// <summary>
    /// Each patch's weight at each of its pixels, given twice: once for each 16-bit half of the pixel.
    /// </summary>
    /// <param name="starts">Where each patch starts, ascending from 0.</param>
    /// <param name="profile">The relative weight of each pixel of a patch; all are positive.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ushort[] Normalize(ReadOnlySpan<int> starts, ReadOnlySpan<byte> profile)
    {
        var totals = new int[starts[^1] + Patch.Side];
        foreach (var start in starts)
        {
            for (var i = 0; i < Patch.Side; i++)
            {
                totals[start + i] += profile[i];
            }
        }

        // Rounding the running sum, and not each share, makes the shares add up exactly.
        var running = new int[totals.Length];
        var weights = new ushort[starts.Length * Patch.Side * 2];
        for (var at = 0; at < weights.Length / 2; at++)
        {
            var pixel = starts[at / Patch.Side] + (at % Patch.Side);
            var before = Share(running[pixel], totals[pixel]);
            running[pixel] += profile[at % Patch.Side];
            weights[2 * at] = weights[(2 * at) + 1] = (ushort)(Share(running[pixel], totals[pixel]) - before);
        }

        return weights;
    }

    private static int Share(int part, int whole) => ((2 * Total * part) + whole) / (2 * whole);
}
