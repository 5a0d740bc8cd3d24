using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TexCluster.Imaging.Spectra;

/// <summary>Turns rows into columns, which is how lines get into SIMD lanes and out again.</summary>
internal static class Transposition
{
    private const int Block = 4;

    /// <summary>to[x · toStride + y] = from[y · fromStride + x].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy(
        ReadOnlySpan<float> from, int fromStride, Span<float> to, int toStride, int rows, int columns)
    {
        var (blockRows, blockColumns) = Sse.IsSupported ? (rows & -Block, columns & -Block) : (0, 0);
        for (var y = 0; y < blockRows; y += Block)
        {
            for (var x = 0; x < blockColumns; x += Block)
            {
                CopyBlock(
                    in from.Slice((y * fromStride) + x, (3 * fromStride) + Block)[0],
                    (nuint)fromStride,
                    ref to.Slice((x * toStride) + y, (3 * toStride) + Block)[0],
                    (nuint)toStride);
            }
        }

        for (var y = blockColumns == columns ? blockRows : 0; y < rows; y++)
        {
            for (var x = y < blockRows ? blockColumns : 0; x < columns; x++)
            {
                to[(x * toStride) + y] = from[(y * fromStride) + x];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyBlock(ref readonly float from, nuint fromStride, ref float to, nuint toStride)
    {
        var (a, b) = (Vector128.LoadUnsafe(in from), Vector128.LoadUnsafe(in from, fromStride));
        var (c, d) = (Vector128.LoadUnsafe(in from, 2 * fromStride), Vector128.LoadUnsafe(in from, 3 * fromStride));
        var (upperLeft, lowerLeft) = (Sse.UnpackLow(a, b), Sse.UnpackLow(c, d));
        var (upperRight, lowerRight) = (Sse.UnpackHigh(a, b), Sse.UnpackHigh(c, d));
        Sse.MoveLowToHigh(upperLeft, lowerLeft).StoreUnsafe(ref to);
        Sse.MoveHighToLow(lowerLeft, upperLeft).StoreUnsafe(ref to, toStride);
        Sse.MoveLowToHigh(upperRight, lowerRight).StoreUnsafe(ref to, 2 * toStride);
        Sse.MoveHighToLow(lowerRight, upperRight).StoreUnsafe(ref to, 3 * toStride);
    }
}
