using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Neighbours;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Patches.Mixing;

/// <summary>For each patch p of one exemplar, the index of the patch of another that is nearest to T(p).</summary>
/// <param name="Map">T, from the first exemplar's mixture to the other's.</param>
internal sealed record PairPatches(Blob<Points> From, Blob<Points> Onto, MixtureMap Map, ShardKey Shard) : ITask<int[]>
{
    public int[] Run(CancellationToken cancellation)
    {
        var moved = new float[From.Value.Values.Length];
        Map.Apply(From.Value.Values, moved);

        var partners = new int[From.Value.Count];
        new NearestSearch(Onto.Value).Assign(moved, partners);
        return partners;
    }
}
