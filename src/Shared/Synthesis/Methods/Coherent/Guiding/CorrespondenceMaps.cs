using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding;

/// <summary>Small pictures of what pieces should follow, such as labels or tones, in four features a pixel.</summary>
internal static class CorrespondenceMaps
{
    /// <summary>
    /// A correspondence map of zeros that covers an area, with a pixel for 2^shift of the area's each way.
    /// </summary>
    public static Image Covering(Size area, int shift) =>
        new(new Size(((area.Width - 1) >> shift) + 1, ((area.Height - 1) >> shift) + 1), FeatureMap.Format);

    /// <summary>
    /// A correspondence map's value at a pixel of its area, between the middles of the four of its own around it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Between(Image map, int shift, int x, int y)
    {
        // In halves of a pixel, counted from the middle of the correspondence map's first.
        var (span, mask) = (2 << shift, (2 << shift) - 1);
        var u = Math.Clamp((2 * x) + 1 - (span / 2), 0, (map.Width - 1) * span);
        var v = Math.Clamp((2 * y) + 1 - (span / 2), 0, (map.Height - 1) * span);
        var (left, top) = (u >> (shift + 1), v >> (shift + 1));
        var right = Math.Min(left + 1, map.Width - 1);
        var upper = map.Row<uint>(top);
        var lower = map.Row<uint>(Math.Min(top + 1, map.Height - 1));
        var above = (Quad.Unpack(upper[left]) * (span - (u & mask))) + (Quad.Unpack(upper[right]) * (u & mask));
        var below = (Quad.Unpack(lower[left]) * (span - (u & mask))) + (Quad.Unpack(lower[right]) * (u & mask));
        return ((above * (span - (v & mask))) + (below * (v & mask))) * (1f / (span * span));
    }
}
