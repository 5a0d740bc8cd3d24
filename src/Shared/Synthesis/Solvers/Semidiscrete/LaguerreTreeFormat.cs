using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete;

namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <summary>A <see cref="LaguerreTree"/> in a model file: its four arrays.</summary>
internal static class LaguerreTreeFormat
{
    /// <summary>Far more than are of use. It bounds the depth to which a map recurses.</summary>
    private const int MostLayers = 64;

    public static void Write(LaguerreTree tree, ModelWriter writer)
    {
        writer.WriteArray<int>(tree.Starts);
        writer.WriteArray<float>(tree.Centres.Values);
        writer.WriteArray<int>(tree.Leaves);
        writer.WriteArray<float>(tree.Potentials);
    }

    public static LaguerreTree Read(ModelReader reader, Points targets)
    {
        var starts = reader.ReadArray<int>("a tree's shape", 2, int.MaxValue / targets.Dimension);
        ModelReader.Require(IsLayered(starts), "a tree's shape");

        var clusters = starts.Length - 1;
        var centres = reader.ReadArray<float>("a tree's centres", clusters * targets.Dimension);
        ModelReader.Require(centres.All(float.IsFinite), "a tree's centres");

        var leaves = reader.ReadArray<int>("a tree's leaves", starts[^1] - clusters);
        ModelReader.Require(
            leaves.All(leaf => leaf >= 0 && leaf < targets.Count) && leaves.Distinct().Count() == leaves.Length,
            "a tree's leaves");

        var potentials = reader.ReadArray<float>("a tree's potentials", starts[^1]);
        ModelReader.Require(potentials.All(float.IsFinite), "a tree's potentials");
        return new LaguerreTree(starts, new Points(targets.Dimension, centres), leaves, potentials);
    }

    /// <summary>Whether every cluster has children, and the leaves are exactly the last layer.</summary>
    private static bool IsLayered(int[] starts)
    {
        if (starts[0] != 1 || starts.Zip(starts.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            return false;
        }

        var (first, clusters) = (0, starts.Length - 1);
        for (var layer = 0; layer < MostLayers && first < clusters; layer++)
        {
            first = starts[first];
        }

        return first == clusters;
    }
}
