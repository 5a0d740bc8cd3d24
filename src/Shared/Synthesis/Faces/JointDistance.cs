using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Faces;

/// <summary>How far each place lies from a joint, in steps along rows and columns.</summary>
internal static class JointDistance
{
    /// <summary>A groove shorter than this is a pit.</summary>
    private const int MinLength = 14;

    /// <param name="level">The depth from which a groove counts.</param>
    /// <returns>Row by row. It is zero in a joint, and stops growing at 255.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Of(Raster depth, bool[] hidden, float level)
    {
        var (width, distances) = (depth.Width, new byte[hidden.Length]);
        var deep = new bool[hidden.Length];
        for (var i = 0; i < deep.Length; i++)
        {
            deep[i] = depth.Values[i] > level & !hidden[i];
        }

        Array.Fill(distances, byte.MaxValue);
        var grooves = Regions.Of(deep, width);
        var isLong = AreLong(grooves);
        foreach (var run in grooves.Runs)
        {
            distances.AsSpan((run.Y * width) + run.Left, isLong[run.Region] ? run.Length : 0).Clear();
        }

        Sweep(distances, width);
        Array.Reverse(distances);
        Sweep(distances, width);
        Array.Reverse(distances);
        return distances;
    }

    private static bool[] AreLong(Regions grooves)
    {
        var isLong = new bool[grooves.Count];
        var bounds = new (int Top, int Left, int Right)[grooves.Count];
        foreach (var (y, left, right, region) in grooves.Runs)
        {
            ref var box = ref bounds[region];
            box = box.Right == 0 ? (y, left, right) : (box.Top, Math.Min(box.Left, left), Math.Max(box.Right, right));
            isLong[region] = Math.Max(y + 1 - box.Top, box.Right - box.Left) >= MinLength;
        }

        return isLong;
    }

    /// <summary>Carries distances down and to the right (Rosenfeld and Pfaltz 1966).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(byte[] distances, int width)
    {
        for (var start = 0; start < distances.Length; start += width)
        {
            var row = distances.AsSpan(start, width);
            var above = distances.AsSpan(Math.Max(0, start - width), width);
            for (int x = 0, left = byte.MaxValue; x < row.Length; x++)
            {
                left = Math.Min(Math.Min(left, above[x]) + 1, row[x]);
                row[x] = (byte)left;
            }
        }
    }
}
