using System.CommandLine;
using System.CommandLine.Help;
using TexCluster.Client.Commands.Cluster;
using TexCluster.Client.Commands.Jobs;
using TexCluster.Client.Options;

namespace TexCluster.Client.Commands;

/// <summary>The root, which lists the commands.</summary>
internal sealed class TexClusterCommand : CommandWithExample
{
    private readonly Flag version = new("--version", "Show the version, and the width of the vectors in use.");

    public TexClusterCommand()
        : base(
            "texcluster",
            "Turns a photo into a seamless texture of any size.",
            "texcluster synth gravel.jpg -o gravel-2k.png --size 2048")
    {
        Add(new SynthCommand());
        Add(new TrainCommand());
        Add(new RenderCommand());
        Add(new TransportCommand());
        Add(new MixCommand());
        Add(new StyleCommand());
        Add(new RecolorCommand());
        Add(new FillCommand());
        Add(new BatchCommand());
        Add(new ScoreCommand());
        Add(new InfoCommand());
        Add(new ClusterCommand());
        Add(new JobsCommand());
        Add(new HelpOption("--help", "-h") { Description = "Show help, with an example." });
        Add(version);
    }

    public bool AsksForVersion(ParseResult parsed) => version.IsSet(parsed);
}
