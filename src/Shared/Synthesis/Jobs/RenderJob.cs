using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Draws a texture from a stored model.</summary>
internal sealed record RenderJob(string Model, string Output, RenderSettings Render) : IJob
{
    public IReadOnlyList<string> Inputs => [Model];

    public IReadOnlyList<string> Outputs => [Output];

    public void Validate()
    {
        Render.Validate();
        ImageFormats.FromFileName(Output);
    }

    public Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var model = files.ReadModel(Model);
        return PictureOutput.Open(Output, Render, model.ExemplarSize, model.Format, files).DrawAsync(model, executor);
    }
}
