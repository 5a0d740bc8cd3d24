using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Rendering;

/// <summary>The planner for strips that share no work.</summary>
internal sealed class IndependentStrips(Func<Window, TileTask> taskFor) : ITilePlanner
{
    public Task<TileTask> PlanAsync(Window strip) => Task.FromResult(taskFor(strip));
}
