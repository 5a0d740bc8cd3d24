using System.Runtime.InteropServices;
using System.Text;

namespace TexCluster.Synthesis.Solvers.Clouds.Npy;

/// <summary>Writes NumPy's format, version 1, as 32-bit floats, or as 64-bit ones if the points need them.</summary>
internal static class NpyWriter
{
    /// <summary>The elements start at a multiple of 64 bytes, and any shape fits in two of those.</summary>
    private const int HeaderBytes = 128;

    public static void Write(NpyCloud cloud, Stream output)
    {
        var points = cloud.Points;
        var shape = cloud.IsVector ? $"{points.Count}," : $"{points.Count}, {points.Dimension}";
        var length = HeaderBytes - NpyHeader.Magic.Length - 4;
        var type = points.Exact is null ? "<f4" : "<f8";
        var text = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}".PadRight(length - 1) + "\n";

        output.Write([.. NpyHeader.Magic, 1, 0, (byte)length, 0, .. Encoding.ASCII.GetBytes(text)]);
        if (points.Exact is null)
        {
            output.Write(MemoryMarshal.AsBytes(points.Rounded.Values.AsSpan()));
            return;
        }

        // The largest cloud has more bytes than a span can hold.
        foreach (var chunk in points.Exact.Chunk(1 << 13))
        {
            output.Write(MemoryMarshal.AsBytes(chunk.AsSpan()));
        }
    }
}
