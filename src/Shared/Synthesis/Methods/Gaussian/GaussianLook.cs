using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Methods.Gaussian;

/// <summary>What shapes the pictures of <c>gaussian</c> and is not in its models.</summary>
/// <param name="Taper">The share of a side over which a spot's window rises, as in Galerne et al. (2011).</param>
internal sealed record GaussianLook(float Taper = 0.1f)
{
    public static Looks<GaussianLook> ByRevision { get; } = new(new GaussianLook());
}
