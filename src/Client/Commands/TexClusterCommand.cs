using System.CommandLine;
using System.CommandLine.Help;
using TexCluster.Client.Commands.Cluster;
using TexCluster.Client.Commands.Jobs;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Client.Commands;

/// <summary>The root, which lists the commands.</summary>
internal sealed class TexClusterCommand : CommandWithExample
{
    /// <summary>A name that starts with @ is a file to read as an image, not a list of more arguments.</summary>
    public static readonly ParserConfiguration Syntax =
        new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    private readonly Flag version = new("--version", "Show the version, and the width of the vectors in use.");

    /// <param name="first">The first argument. If it names a job, only that command is built.</param>
    public TexClusterCommand(string? first = null)
        : base(
            "texcluster",
            "Turns a photo into a seamless texture of any size.",
            "texcluster synth gravel.jpg -o gravel-2k.png --size 2048")
    {
        if (JobCommands.All.FirstOrDefault(kind => kind.Name == first) is { } named)
        {
            Add(new JobCommandLine(named));
        }
        else
        {
            AddCommands();
        }

        Add(new HelpOption("--help", "-h") { Description = "Show help, with an example." });
        Add(version);
    }

    public bool AsksForVersion(ParseResult parsed) => version.IsSet(parsed);

    private void AddCommands()
    {
        foreach (var kind in JobCommands.All)
        {
            Add(new JobCommandLine(kind));
        }

        Add(new BatchCommand());
        Add(new ClusterCommand());
        Add(new JobsCommand());
    }
}
