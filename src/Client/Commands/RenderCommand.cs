using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Commands;

internal sealed class RenderCommand : JobCommand
{
    private readonly FileArgument model = new("MODEL", "A .texmodel file made by train.");
    private readonly OutputOption output = new("OUT", "The PNG file to write.");
    private readonly RenderOptions render = new();

    public RenderCommand()
        : base(
            "render",
            "Draw a texture, or a window of one, from a saved model.",
            "texcluster render gravel.texmodel -o corner.png --size 65536 --window 0,0,1920x1080")
    {
        Add(model);
        Add(output);
        render.AddTo(this);
        Running.AddTo(this);
    }

    public override IJob CreateJob(ParseResult parsed) =>
        new RenderJob(model.Read(parsed), output.Read(parsed), render.Read(parsed));
}
