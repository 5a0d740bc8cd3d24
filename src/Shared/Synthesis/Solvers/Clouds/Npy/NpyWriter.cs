using System.Runtime.InteropServices;
using System.Text;

namespace TexCluster.Synthesis.Solvers.Clouds.Npy;

/// <summary>Writes NumPy's format, version 1, as 32-bit floats.</summary>
internal static class NpyWriter
{
    /// <summary>The elements start at a multiple of 64 bytes, and any shape fits in two of those.</summary>
    private const int HeaderBytes = 128;

    public static void Write(NpyCloud cloud, Stream output)
    {
        var points = cloud.Points;
        var shape = cloud.IsVector ? $"{points.Count}," : $"{points.Count}, {points.Dimension}";
        var length = HeaderBytes - NpyHeader.Magic.Length - 4;
        var text = $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({shape}), }}".PadRight(length - 1) + "\n";

        output.Write([.. NpyHeader.Magic, 1, 0, (byte)length, 0, .. Encoding.ASCII.GetBytes(text)]);
        output.Write(MemoryMarshal.AsBytes(points.Values.AsSpan()));
    }
}
