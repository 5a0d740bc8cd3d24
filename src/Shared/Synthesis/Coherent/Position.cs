using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Coherent;

/// <summary>
/// An exemplar pixel packed into one integer, so that moving it is one addition and comparing it is one comparison.
/// Coordinates are biased so that those just outside the exemplar stay positive.
/// </summary>
internal static class Position
{
    /// <summary>What moves a position down one row.</summary>
    public const int Down = 1 << 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int At(int x, int y) => Step(x + FeatureMap.Border, y + FeatureMap.Border);

    /// <summary>What to add to a position to move it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Step(int right, int down) => (down * Down) + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int X(int position) => (position & (Down - 1)) - FeatureMap.Border;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Y(int position) => (position >> 16) - FeatureMap.Border;

    /// <summary>The position's place in a bordered table with rows of the given length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(int position, int pitch) => ((position >> 16) * pitch) + (position & (Down - 1));
}
