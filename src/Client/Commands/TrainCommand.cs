using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Commands;

internal sealed class TrainCommand : JobCommand
{
    private readonly FileArgument input = new("INPUT", $"The sample: {InputOptions.Sample}.");
    private readonly OutputOption output = new("MODEL", "The .texmodel file to write.");
    private readonly SeedOption seed = new("Varies the training. One model serves every seed of render.");
    private readonly InputOptions reading = new();
    private readonly MethodOptions method = new();

    public TrainCommand()
        : base(
            "train",
            "Learn a texture from a sample, and save the model.",
            "texcluster train gravel.jpg -o gravel.texmodel")
    {
        Add(input);
        Add(output);
        Add(seed);
        reading.AddTo(this);
        method.AddTo(this);
        Running.AddTo(this);
    }

    protected override int TrainingPercent => 100;

    public override IJob CreateJob(ParseResult parsed) =>
        new TrainJob(input.Read(parsed), output.Read(parsed), method.Read(parsed), seed.Read(parsed))
        {
            Reading = reading.Read(parsed),
        };
}
