using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Methods.Patches;

/// <summary>What shapes the pictures of <c>texto</c> and <c>gmm</c> and is not in their models.</summary>
/// <param name="MaxSpotSide">
/// Only the middle of a larger exemplar is the spot. The stages set what it leaves out.
/// </param>
internal sealed record PatchLook(int MaxSpotSide = 64)
{
    public static Looks<PatchLook> ByRevision { get; } = new(new PatchLook());
}
