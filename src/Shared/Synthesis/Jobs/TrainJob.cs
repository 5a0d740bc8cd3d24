using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Learns a model from an exemplar, and stores it.</summary>
internal sealed record TrainJob(string Input, string Output, MethodSettings Method, ulong Seed) : IJob
{
    public IReadOnlyList<string> Inputs => [Input];

    public IReadOnlyList<string> Outputs => [Output];

    public void Validate()
    {
        Method.Resolve();
        if (!Output.EndsWith(ModelFile.Extension, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException(
                $"{Output} is not the name of a model. End it in {ModelFile.Extension}, or use `synth` for a picture.");
        }
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var exemplar = files.ReadExemplar(Input);
        var output = files.CreateOutput(Output);
        var model = await Method.TrainAsync(exemplar, Seed, executor);
        ModelFile.Write(model, output);

        return new JobReport(
            $"{Output}: {model.Method} model of {model.ExemplarSize} {model.Format}",
            [Fact.Of("output", Output), .. FileDescription.FactsOf(model)]);
    }
}
