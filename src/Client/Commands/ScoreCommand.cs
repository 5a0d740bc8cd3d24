using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Commands;

internal sealed class ScoreCommand : JobCommand
{
    private readonly FileArgument input = new("INPUT", "The sample.");
    private readonly FileArgument output = new("OUTPUT", "The texture made from it.");
    private readonly SeedOption seed = new("Accepted as on every command, and changes no score.");

    public ScoreCommand()
        : base(
            "score",
            "Measure how well a texture matches its sample.",
            "texcluster score gravel.jpg gravel-2k.png")
    {
        Add(input);
        Add(output);
        Add(seed);
        Running.AddTo(this);
    }

    public override IJob CreateJob(ParseResult parsed)
    {
        // Scores are compared between runs, so they use one fixed sample. A malformed seed is still refused.
        _ = seed.Read(parsed);
        return new ScoreJob(input.Read(parsed), output.Read(parsed));
    }
}
