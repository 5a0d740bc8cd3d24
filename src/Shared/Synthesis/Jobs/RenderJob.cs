using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Draws a texture from a stored model.</summary>
internal sealed record RenderJob(string Model, string Output, RenderSettings Render) : IJob
{
    public OutputSettings Writing { get; init; } = OutputSettings.Default;

    public IReadOnlyList<string> Inputs => [Model];

    public IReadOnlyList<string> Outputs => Writing.Beside(Output);

    public void Validate()
    {
        Render.Validate();
        Writing.Validate();
    }

    public Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var (model, maps) = files.ReadModel(Model);
        var texture = TextureOutput.Open(Output, Render, Writing, model.ExemplarSize, maps, files);
        files.WarnOfElements(Output, model, maps, texture.Canvas);
        return texture.DrawAsync(model, executor);
    }
}
