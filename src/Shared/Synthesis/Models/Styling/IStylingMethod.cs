using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Models.Styling;

/// <summary>A method whose synthesis can follow the shapes of a picture.</summary>
internal interface IStylingMethod : IMethod
{
    /// <summary>As <see cref="IRenderable.Plan"/> with raw rows, for a texture that is steered at each scale.</summary>
    /// <param name="model">One that this method trained.</param>
    Task<ITilePlanner> PlanSteeredAsync(
        IModel model, Steering steering, Canvas canvas, Window window, IExecutor executor);
}
