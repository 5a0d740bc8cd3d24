using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;

/// <summary>
/// Fills the channel <see cref="Shapes.Joint"/>, which falls evenly from <see cref="Most"/> in the middle of a joint to
/// 0 half a patch away.
/// </summary>
internal static class JointNearness
{
    public const int Most = 64;

    /// <summary>What is in no element may hold joints anywhere, so all of it counts as one.</summary>
    public static void OfExemplar(int[] labels, int shift, Image shapes)
    {
        var (size, margin) = (shapes.Size, 1 << OctavesOf(shift));
        var borders = Bands.Floats(Window.Whole(size).Grow(margin).Size, 1);
        for (var y = 0; y < borders.Height; y++)
        {
            var row = borders.Row<float>(y);
            var own = labels.AsSpan(Wrapped(y, size.Height) * size.Width, size.Width);
            var above = labels.AsSpan(Wrapped(y - 1, size.Height) * size.Width, size.Width);
            for (var (x, left) = (0, Wrapped(-1, size.Width)); x < row.Length; x++)
            {
                var at = left + 1 == size.Width ? 0 : left + 1;
                (row[x], left) = (own[at] < 0 || own[at] != own[left] || own[at] != above[at] ? 1 : 0, at);
            }
        }

        Store(borders, margin, shift, shapes);

        int Wrapped(int index, int length) => (((index - margin) % length) + length) % length;
    }

    /// <summary>It is right only from half a patch inside the edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfCanvas(Owner[] owners, int shift, Image shapes)
    {
        var borders = Bands.Floats(shapes.Size, 1);
        for (var y = 1; y < borders.Height; y++)
        {
            var row = borders.Row<float>(y);
            for (int x = 1, at = (y * row.Length) + 1; x < row.Length; x++, at++)
            {
                row[x] = owners[at] != owners[at - 1] || owners[at] != owners[at - row.Length] ? 1 : 0;
            }
        }

        Store(borders, 0, shift, shapes);
    }

    private static int OctavesOf(int shift) => shift + 2;

    /// <summary>The blur's kernel is a triangle, so across a line it is a ramp of the distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Store(Image borders, int margin, int shift, Image shapes)
    {
        var (blurred, scale) = (Bands.Blur(borders, 0, OctavesOf(shift)), Most << OctavesOf(shift));
        for (var y = 0; y < shapes.Height; y++)
        {
            var from = blurred.Row<float>(y + margin)[margin..];
            var row = shapes.Row(y);
            for (var x = 0; x < shapes.Width; x++)
            {
                row[(x * Shapes.Channels) + Shapes.Joint] = (byte)Math.Min(Most, (int)(from[x] * scale));
            }
        }
    }
}
