using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>Hands each strip the elements that are laid on it.</summary>
internal sealed class ElementStrips(IElementPlanner planner, Func<Window, Blob<PlacedStone[]>[], TileTask> draw)
    : ITilePlanner
{
    public async Task<TileTask> PlanAsync(Window strip) => draw(strip, await planner.LayAsync(strip));
}
