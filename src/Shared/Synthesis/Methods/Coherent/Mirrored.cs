using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent;

/// <summary>Reads an image as if it were mirrored at its edges, past which the rim of a piece may hang.</summary>
internal static class Mirrored
{
    /// <summary>Fills the target with whole pixels, from one rightwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(Image image, int x, int y, Span<byte> target)
    {
        var row = image.Row(Index(y, image.Height));
        var bytes = image.Format.BytesPerPixel;
        if (x >= 0 && (x * bytes) + target.Length <= row.Length)
        {
            row.Slice(x * bytes, target.Length).CopyTo(target);
        }
        else
        {
            CopyEach(row, x, bytes, target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Index(int index, int length) =>
        (uint)index < (uint)length ? index : Math.Clamp(index < 0 ? ~index : (2 * length) - 1 - index, 0, length - 1);

    private static void CopyEach(ReadOnlySpan<byte> row, int x, int bytes, Span<byte> target)
    {
        var width = row.Length / bytes;
        while (!target.IsEmpty)
        {
            var pixels = (uint)x < (uint)width ? Math.Min(width - x, target.Length / bytes) : 1;
            row.Slice(Index(x, width) * bytes, pixels * bytes).CopyTo(target);
            target = target[(pixels * bytes)..];
            x += pixels;
        }
    }
}
