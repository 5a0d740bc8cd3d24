using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Coherent;

/// <summary>
/// For each 2×2 group of exemplar positions, the steps to a few patches that look alike but lie far from it and from
/// each other. They are where the synthesis can jump without showing a join.
/// </summary>
internal sealed record SimilarPatches(int Columns, int[] Steps)
{
    public const int Count = 4;

    public static Size GroupsOf(Size map) => new((map.Width + 1) / 2, (map.Height + 1) / 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> From(int position) =>
        Steps.AsSpan((((Position.Y(position) >> 1) * Columns) + (Position.X(position) >> 1)) * Count, Count);
}
