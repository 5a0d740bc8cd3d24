using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Writing;

namespace TexCluster.Synthesis.Jobs;

/// <summary>A job that learns one model and draws one texture from it, and so can be an item of a batch.</summary>
internal interface ITextureJob : IJob
{
    Lesson Lesson { get; }

    RenderSettings Render { get; }

    OutputSettings Writing { get; }
}
