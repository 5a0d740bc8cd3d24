using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Semidiscrete.Hierarchy;

/// <summary>How many clusters each layer of a tree has, so that its layers branch alike.</summary>
internal static class LayerSizes
{
    /// <param name="layers">They count the targets' own, so 1 is a flat map.</param>
    /// <param name="finest">The clusters just above the targets, where the user has chosen.</param>
    /// <returns>One number for each layer above the targets, coarsest first.</returns>
    public static int[] Of(int targets, int layers, int? finest)
    {
        var last = finest ?? Power(targets, (layers - 1.0) / layers);
        return [.. Enumerable.Range(1, layers - 1).Select(layer => Power(last, layer / (layers - 1.0)))];
    }

    /// <summary>The power of a number, to the nearest whole one.</summary>
    private static int Power(double number, double exponent) =>
        (int)Math.Round(PortableMath.Exp(exponent * PortableMath.Log(number)));
}
