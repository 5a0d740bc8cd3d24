using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>What shapes the pictures of <c>sliced</c> and <c>heeger-bergen</c> and is not in their models.</summary>
/// <param name="LastColourSteps">
/// Steps of the colours' projection at the start and the end. In between the frames undo much of what it does, so one
/// step will do.
/// </param>
internal sealed record SlicedLook(int LastColourSteps = 12)
{
    public static Looks<SlicedLook> ByRevision { get; } = new(new SlicedLook());
}
