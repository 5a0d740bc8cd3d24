using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Mixing;

/// <summary>Learns one blend of several exemplars, and draws it or stores its model.</summary>
internal sealed record MixJob(
    IReadOnlyList<string> Samples, string Output, Weights Weights, MethodSettings Method, RenderSettings Render) : IJob
{
    public const string DefaultMethod = "gmm";

    /// <summary>Every input is paired with every other, so the work grows as the square of this.</summary>
    public const int MaxSamples = 8;

    public IReadOnlyList<string> Inputs => [.. Samples.Distinct()];

    public IReadOnlyList<string> Outputs => [Output];

    public static bool NamesModel(string output) =>
        output.EndsWith(ModelFile.Extension, StringComparison.OrdinalIgnoreCase);

    public void Validate()
    {
        Method.Resolve<IMixingMethod>("mix");
        if (!NamesModel(Output))
        {
            Render.Validate();
            ImageFormats.FromFileName(Output);
        }
        else if (Render is not { Size: null, Window: null, Tile: true })
        {
            throw new BadInputException(
                $"{Output} is a model, which has no --size, --window or --no-tile. Give those to `render`.");
        }
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        // An input with no share is still read, so that a wrong name is an error whatever the weights.
        var all = Samples.Select(files.ReadExemplar).ToList();
        var exemplars = CommonFormat.Promote([.. Weights.Used.Select(input => all[input])]);
        var report = NamesModel(Output)
            ? await StoreAsync(exemplars, files, executor)
            : await DrawAsync(exemplars, files, executor);
        return report with { Facts = [.. report.Facts, Fact.Of("weights", Weights.ToString())] };
    }

    private async Task<JobReport> DrawAsync(Exemplar[] exemplars, IJobFiles files, IExecutor executor)
    {
        var picture = PictureOutput.Open(Output, Render, exemplars[0].Image.Size, exemplars[0].Image.Format, files);
        return await picture.DrawAsync(await LearnAsync(exemplars, seed: 0, executor), executor);
    }

    private async Task<JobReport> StoreAsync(Exemplar[] exemplars, IJobFiles files, IExecutor executor)
    {
        var output = files.CreateOutput(Output);
        var model = await LearnAsync(exemplars, Render.Seed, executor);
        ModelFile.Write(model, output);
        return new JobReport(
            $"{Output}: {model.Method} model of a blend, {model.Format}",
            [Fact.Of("output", Output), .. FileDescription.FactsOf(model)]);
    }

    private async Task<IModel> LearnAsync(Exemplar[] exemplars, ulong seed, IExecutor executor)
    {
        if (exemplars is [var only])
        {
            return await Method.TrainAsync(only, seed, executor);
        }

        var mixer = await Method.Resolve<IMixingMethod>("mix")
            .PrepareMixAsync(exemplars, Method, MethodSettings.TrainingRng(seed), executor);
        return await mixer.BlendAsync(Weights.WithoutZeros(), executor);
    }
}
