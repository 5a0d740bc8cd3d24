using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Scoring;

namespace TexCluster.Client.Commands;

internal sealed class ScoreCommand : JobCommand
{
    private readonly FileArgument input = new("INPUT", "The sample.");
    private readonly FileArgument output = new("OUTPUT", "The texture made from it.");

    public ScoreCommand()
        : base(
            "score",
            "Measure how well a texture matches its sample.",
            "texcluster score gravel.jpg gravel-2k.png")
    {
        Add(input);
        Add(output);
        Running.AddTo(this);
    }

    public override IJob CreateJob(ParseResult parsed) => new ScoreJob(input.Read(parsed), output.Read(parsed));
}
