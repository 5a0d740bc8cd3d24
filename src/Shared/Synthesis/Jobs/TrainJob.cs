using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Learns a model from an exemplar, and stores it.</summary>
internal sealed record TrainJob(string Input, string Output, MethodSettings Method, ulong Seed) : IJob
{
    public InputSettings Reading { get; init; } = InputSettings.Default;

    public IReadOnlyList<string> Inputs => Reading.Beside([Input]);

    public IReadOnlyList<string> Outputs => [Output];

    public void Validate()
    {
        if (!ModelFile.IsModelName(Output))
        {
            throw new BadInputException(
                $"{Output} is not the name of a model. End it in {ModelFile.Extension}, or use `synth` for a picture.");
        }
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var material = Reading.Read([Input], files, executor)[0];
        var output = files.CreateOutput(Output);
        var exemplar = await Reading.PrepareAsync(material, Method.Revision, files, executor);
        var model = await Method.TrainAsync(exemplar, Seed, executor);
        ModelFile.Write(model, output, material.Set);
        files.WarnOfElements(Output, model, material.Set, canvas: null);

        return new JobReport(
            $"{Output}: {model.Method} model of {model.ExemplarSize} {material.Set}",
            [Fact.Of("output", Output), .. FileDescription.FactsOf(model, material.Set)]).WithLeftOut([material]);
    }
}
