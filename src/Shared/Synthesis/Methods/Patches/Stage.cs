using System.Buffers;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Neighbours;
using TexCluster.Transport.Semidiscrete;

namespace TexCluster.Synthesis.Methods.Patches;

/// <summary>Gives each patch of a field the index of the candidate that takes its place.</summary>
internal delegate void PatchMap(ReadOnlySpan<float> patches, Span<int> found);

/// <summary>
/// One transport of patches, frozen. Its map is the part in which the methods differ: a Laguerre tree (Leclaire and
/// Rabin 2019), a mixture map and then the nearest candidate (Delon et al. 2023), or with neither the nearest candidate
/// alone.
/// </summary>
/// <param name="spread">The σ in pixels of the Gaussian that weighs a patch's vote, or 0 for a plain mean.</param>
/// <param name="corners">For each candidate, its corner in each of the <see cref="Sources"/>.</param>
internal sealed class Stage(
    int level, int side, float spread, int[] corners, LaguerreTree? tree, MixtureMap? mixtureMap)
{
    private readonly Lock gate = new();
    private PatchMap? map;

    public int Level => level;

    public int Side => side;

    public float Spread => spread;

    public int[] Corners => corners;

    public LaguerreTree? Tree => tree;

    public MixtureMap? MixtureMap => mixtureMap;

    /// <param name="sources">Those that it was trained on.</param>
    public PatchMap MapOnto(Sources sources)
    {
        lock (gate)
        {
            return map ??= Prepare(sources);
        }
    }

    private PatchMap Prepare(Sources sources)
    {
        var candidates = sources.Patches(level, side, corners);
        if (tree is not null)
        {
            return new LaguerreMap(tree, candidates).Assign;
        }

        var nearest = new NearestSearch(candidates);
        return mixtureMap is null ? nearest.Assign : (patches, found) =>
        {
            var moved = ArrayPool<float>.Shared.Rent(patches.Length);
            mixtureMap.Apply(patches, moved.AsSpan(0, patches.Length));
            nearest.Assign(moved.AsSpan(0, patches.Length), found);
            ArrayPool<float>.Shared.Return(moved);
        };
    }
}
