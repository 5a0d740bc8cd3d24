using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Commands;

internal sealed class InfoCommand : JobCommand
{
    private readonly FileArgument file = new("FILE", "An image, a folder of a material's maps, or a .texmodel file.");
    private readonly InputOptions reading = new();

    public InfoCommand()
        : base("info", "Say how an image, a material or a model is understood.", "texcluster info gravel.texmodel")
    {
        Add(file);
        Add(reading.Role);
        Add(Running.Json);
    }

    public override IJob CreateJob(ParseResult parsed) => new InfoJob(file.Read(parsed), reading.Read(parsed));
}
