using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Writing;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Trains with the default seed and then renders, so that one model serves every seed.</summary>
internal sealed record SynthJob(string Input, string Output, MethodSettings Method, RenderSettings Render) : IJob
{
    public InputSettings Reading { get; init; } = InputSettings.Default;

    public OutputSettings Writing { get; init; } = OutputSettings.Default;

    public IReadOnlyList<string> Inputs => Reading.Beside([Input]);

    public IReadOnlyList<string> Outputs => Writing.Beside(Output);

    public void Validate()
    {
        Method.Resolve();
        Render.Validate();
        Writing.Validate();
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var material = Reading.Read([Input], files, executor)[0];
        var texture = TextureOutput.Open(Output, Render, Writing, material.Size, material.Set, files);
        var model = await Method.TrainAsync(await Reading.PrepareAsync(material, files, executor), seed: 0, executor);
        return (await texture.DrawAsync(model, executor)).WithLeftOut([material]);
    }
}
