using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Fields;

/// <summary>Interleaved float samples over a window, which may lie anywhere in the plane.</summary>
internal sealed class Field(Window window, int channels)
{
    /// <summary>Lets a vote read and write whole vectors at the end of the last row.</summary>
    public const int Padding = 16;

    public Window Window => window;

    public int Channels => channels;

    public float[] Values { get; } = new float[checked((int)(window.Size.Area * channels) + Padding)];

    public int RowLength => window.Width * channels;

    /// <summary>
    /// Where a pixel starts in <see cref="Values"/>. Coordinates are the plane's, as are those below.
    /// </summary>
    public int OffsetOf(int x, int y) => ((y - window.Y) * RowLength) + ((x - window.X) * channels);

    public Span<float> Row(int y) => Values.AsSpan(OffsetOf(window.X, y), RowLength);

    /// <summary>Copies the square whose top left pixel is given, row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyPatch(int x, int y, int side, Span<float> patch)
    {
        var (start, length) = (OffsetOf(x, y), side * channels);
        for (var row = 0; row < side; row++)
        {
            Values.AsSpan(start + (row * RowLength), length).CopyTo(patch[(row * length)..]);
        }
    }
}
