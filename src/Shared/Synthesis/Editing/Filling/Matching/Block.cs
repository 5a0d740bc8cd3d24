using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Editing.Filling.Matching;

/// <summary>The mean features of a square of nodes, and the contrast that the mean hides.</summary>
internal readonly record struct Block(Vector4 Mean, float Contrast)
{
    /// <returns>Null if any node is missing.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Block? Of(ReadOnlySpan<uint> nodes, float contrastWeight)
    {
        var (sum, squares) = (Vector4.Zero, Vector4.Zero);
        foreach (var node in nodes)
        {
            if (node == FeaturePlane.Missing)
            {
                return null;
            }

            var features = Quad.Unpack(node);
            sum += features;
            squares += features * features;
        }

        var mean = sum / nodes.Length;
        var variance = (squares / nodes.Length) - (mean * mean);
        var total = Math.Max(Quad.Total(variance), 0);
        return new Block(mean, contrastWeight * MathF.Sqrt(total));
    }
}
