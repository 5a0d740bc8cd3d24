using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Trains with the default seed and then renders, so that one model serves every seed.</summary>
internal sealed record SynthJob(string Input, string Output, MethodSettings Method, RenderSettings Render) : IJob
{
    public IReadOnlyList<string> Inputs => [Input];

    public IReadOnlyList<string> Outputs => [Output];

    public void Validate()
    {
        Method.Resolve();
        Render.Validate();
        ImageFormats.FromFileName(Output);
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var exemplar = files.ReadExemplar(Input);
        var picture = PictureOutput.Open(Output, Render, exemplar.Image.Size, exemplar.Image.Format, files);
        var model = await Method.TrainAsync(exemplar, seed: 0, executor);
        return await picture.DrawAsync(model, executor);
    }
}
