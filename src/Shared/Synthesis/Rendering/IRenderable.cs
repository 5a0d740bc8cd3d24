using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;

namespace TexCluster.Synthesis.Rendering;

/// <summary>A texture of which any window can be drawn.</summary>
internal interface IRenderable
{
    PixelFormat Format { get; }

    /// <summary>
    /// Prepares to draw one window, of which the planner will be asked for strips from top to bottom.
    /// </summary>
    ITilePlanner Plan(Canvas canvas, Window window, StripEncoding encoding, IExecutor executor);
}
