using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Learns one blend of several exemplars, and draws it or stores its model.</summary>
internal sealed record MixJob(
    IReadOnlyList<string> Samples, string Output, Weights Weights, MethodSettings Method, RenderSettings Render)
    : ITextureJob
{
    public InputSettings Reading { get; init; } = InputSettings.Default;

    public OutputSettings Writing { get; init; } = OutputSettings.Default;

    /// <summary>An image that gives the weights. <see cref="Weights"/> must then be equal.</summary>
    public string? Map { get; init; }

    public ModelRecipe Recipe => new(Samples, Weights, Method, Reading) { Map = Map };

    public IReadOnlyList<string> Inputs => Recipe.Inputs;

    public IReadOnlyList<string> Outputs => Writing.Beside(Output);

    public void Validate()
    {
        Method.Resolve<IMixingMethod>("mix");
        if (Map is not null)
        {
            Method.Resolve<IMappingMethod>("follow a --map");
            if (Samples.Count > WeightMap.MaxInputs)
            {
                throw new OptionException(
                    $"{JobOptions.Map} weighs 2 to {WeightMap.MaxInputs} inputs, and there are {Samples.Count}. "
                    + $"Use {JobOptions.Weights}.");
            }
        }

        if (!ModelFile.IsModelName(Output))
        {
            Render.Validate();
            Writing.Validate();
        }
        else if (Render is not { Size: null, Window: null, Tile: true } || Writing != OutputSettings.Default)
        {
            throw new OptionException(
                $"{Output} is a model, so options such as {JobOptions.Size} do not apply. Give those to `render`.");
        }
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var inputs = await Recipe.ReadAsync(files, executor);
        var report = ModelFile.IsModelName(Output)
            ? await StoreAsync(inputs, files, executor)
            : await DrawAsync(inputs, files, executor);
        var weights = Fact.Of("weights", Map ?? Weights.ToString());
        return (report with { Facts = [.. report.Facts, weights] }).WithLeftOut(inputs.Read);
    }

    private async Task<JobReport> DrawAsync(MixInputs inputs, IJobFiles files, IExecutor executor)
    {
        var texture = TextureOutput.Open(Output, Render, Writing, inputs.Size, inputs.Set, files);
        var model = await Recipe.LearnAsync(inputs, seed: 0, executor);
        files.WarnOfElements(Output, model, inputs.Set, texture.Canvas);
        return await texture.DrawAsync(model, executor);
    }

    private async Task<JobReport> StoreAsync(MixInputs inputs, IJobFiles files, IExecutor executor)
    {
        var output = files.CreateOutput(Output);
        var model = await Recipe.LearnAsync(inputs, Render.Seed, executor);
        ModelFile.Write(model, output, inputs.Set);
        return new JobReport(
            $"{Output}: {model.Method} model of a blend, {inputs.Set}",
            [Fact.Of("output", Output), .. FileDescription.FactsOf(model, inputs.Set)]);
    }
}
