using System.Numerics;
using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Codecs.Png;

/// <summary>How a row's bytes are predicted from their neighbours (PNG specification, section 9).</summary>
internal enum PngFilter : byte
{
    None = 0,
    Sub = 1,
    Up = 2,
    Average = 3,
    Paeth = 4,
}

/// <summary>The filters' predictions: a byte at a time to decode, and a vector at a time to encode.</summary>
internal static class PngPredictor
{
    /// <summary>Restores a filtered row in place.</summary>
    /// <param name="step">How many bytes back the pixel to the left is.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Undo(PngFilter filter, Span<byte> row, ReadOnlySpan<byte> above, int step)
    {
        if (filter > PngFilter.Paeth)
        {
            throw new InvalidDataException("a row has an unknown filter");
        }

        for (var i = 0; i < row.Length; i++)
        {
            var left = i < step ? 0 : row[i - step];
            var corner = i < step ? 0 : above[i - step];
            row[i] += (byte)Predict(filter, left, above[i], corner);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Predict(PngFilter filter, int left, int up, int corner) => filter switch
    {
        PngFilter.Paeth => Paeth(left, up, corner),
        PngFilter.Average => (left + up) >> 1,
        PngFilter.Up => up,
        PngFilter.Sub => left,
        _ => 0,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<byte> Average(Vector<byte> left, Vector<byte> up) => (left & up) + ((left ^ up) >>> 1);

    /// <summary>Paeth's predictor without widening: how far the corner lies from each end of [low, high].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<byte> Paeth(Vector<byte> left, Vector<byte> up, Vector<byte> corner)
    {
        var low = Vector.Min(left, up);
        var high = Vector.Max(left, up);
        var aboveLow = Vector.Max(corner, low) - low;
        var belowHigh = high - Vector.Min(corner, high);
        var lowOrCorner = Vector.ConditionalSelect(Vector.LessThanOrEqual(belowHigh, aboveLow >>> 1), low, corner);
        return Vector.ConditionalSelect(Vector.LessThanOrEqual(aboveLow, belowHigh >>> 1), high, lowOrCorner);
    }

    /// <summary>
    /// The neighbour nearest to left + up - corner. That is the corner when it lies in the middle third between the
    /// other two, and otherwise the one farther from it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Paeth(int left, int up, int corner)
    {
        // Masks, because on photographs every one of these choices is a branch that cannot be predicted.
        var swap = (left - up) & ((left - up) >> 31);
        var low = up + swap;
        var high = left - swap;
        var split = (3 * corner) - left - up;
        var lowOrCorner = low + ((corner - low) & ((split - high) >> 31));
        return high + ((lowOrCorner - high) & ((low - split) >> 31));
    }
}
