using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Transport.Semidiscrete.Ascent;

/// <summary>
/// The costs from samples to one cluster's children, up to a constant for each sample. They don't depend on the
/// potentials, so a whole block of them is one matrix product.
/// </summary>
internal sealed class ClusterCosts
{
    private readonly Sampler sampler;
    private readonly float[] centre;
    private readonly Panels[] functions;
    private readonly bool isFolded;
    private float[] samples = [];

    public ClusterCosts(Sampler sampler, LaguerreTree tree, int cluster, Points targets)
    {
        var sites = tree.SitesAround(cluster, targets);
        (this.sampler, centre) = (sampler, tree.Centres[cluster].ToArray());

        // The last layer's clusters are many and each has few visits, which would not repay the folding.
        isFolded = !sampler.IsCloud && sites.Count < sites.Dimension && tree.Starts[cluster] < tree.ClusterCount;
        functions = isFolded ? sampler.Fold(sites, centre) : [Panels.OfDistances(sites)];
    }

    /// <summary>Writes a row for each sample.</summary>
    public void Compute(ReadOnlySpan<long> ids, Span<float> costs)
    {
        if (isFolded)
        {
            sampler.Transform(ids, functions, costs);
            return;
        }

        var length = ids.Length * centre.Length;
        samples = samples.Length >= length ? samples : new float[length];
        sampler.Draw(ids, centre, samples);
        Gemm.Multiply(samples.AsSpan(0, length), functions[0], costs);
    }
}
