using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>
/// What ZIP and RLE do to a block first: the even bytes go before the odd ones, and each then becomes its difference
/// from the one before, plus 128.
/// </summary>
/// <remarks>Samples have two or four bytes, so a block's length is even.</remarks>
internal static class ExrPredictor
{
    private const byte Bias = 128;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(ReadOnlySpan<byte> block, Span<byte> differences)
    {
        var previous = Bias;
        var next = 0;
        for (var parity = 0; parity < 2; parity++)
        {
            for (var i = parity; i < block.Length; i += 2)
            {
                differences[next++] = (byte)(block[i] - previous + Bias);
                previous = block[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Undo(ReadOnlySpan<byte> differences, Span<byte> block)
    {
        var previous = Bias;
        var next = 0;
        for (var parity = 0; parity < 2; parity++)
        {
            for (var i = parity; i < block.Length; i += 2)
            {
                previous += (byte)(differences[next++] - Bias);
                block[i] = previous;
            }
        }
    }
}
