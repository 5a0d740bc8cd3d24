using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Jobs;

/// <summary>A job that learns one model and draws one texture from it, and so can be an item of a batch.</summary>
internal interface ITextureJob : IJob
{
    ModelRecipe Recipe { get; }

    RenderSettings Render { get; }

    OutputSettings Writing { get; }
}
