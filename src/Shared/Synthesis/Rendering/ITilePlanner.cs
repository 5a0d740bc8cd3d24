using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Rendering;

/// <summary>Gives the task for each strip of one window, after any work that neighbouring strips share.</summary>
internal interface ITilePlanner
{
    /// <summary>Called from the top strip to the bottom one, without waiting for earlier calls to finish.</summary>
    Task<TileTask> PlanAsync(Window strip);
}
