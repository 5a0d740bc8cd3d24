using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Trains with the default seed and then renders, so that one model serves every seed.</summary>
internal sealed record SynthJob(string Input, string Output, MethodSettings Method, RenderSettings Render)
    : ITextureJob
{
    public InputSettings Reading { get; init; } = InputSettings.Default;

    public OutputSettings Writing { get; init; } = OutputSettings.Default;

    public ModelRecipe Recipe => new([Input], Weights.Equal(1), Method, Reading);

    public IReadOnlyList<string> Inputs => Recipe.Inputs;

    public IReadOnlyList<string> Outputs => Writing.Beside(Output);

    public void Validate()
    {
        Render.Validate();
        Writing.Validate();
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var inputs = await Recipe.ReadAsync(files, executor);
        var texture = TextureOutput.Open(Output, Render, Writing, inputs.Size, inputs.Set, files);
        var model = await Recipe.LearnAsync(inputs, seed: 0, executor);
        files.WarnOfElements(Output, model, inputs.Set, texture.Canvas);
        return (await texture.DrawAsync(model, executor)).WithLeftOut(inputs.Read);
    }
}
