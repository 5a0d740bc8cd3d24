using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Client.Commands;

internal sealed class RenderCommand : JobCommand
{
    private readonly FileArgument model = new("MODEL", "A .texmodel file made by train.");
    private readonly OutputOption output = new("OUT", WritingOptions.PictureOrFolder);
    private readonly RenderOptions render = new();
    private readonly WritingOptions writing = new();

    private readonly TextOption udim = new(
        "--udim", "TILES", "Draw these tiles of one continuous texture, such as 1001-1004,1011. Each has the --size.");

    public RenderCommand()
        : base(
            "render",
            "Draw a texture, or a window of one, from a saved model.",
            "texcluster render gravel.texmodel -o corner.png --size 65536 --window 0,0,1920x1080")
    {
        Add(model);
        Add(output);
        render.AddTo(this);
        Add(udim);
        writing.AddTo(this);
        Running.AddTo(this);
    }

    public override IJob CreateJob(ParseResult parsed) => udim.Find(parsed) is { } tiles
        ? new UdimJob(
            model.Read(parsed), output.Read(parsed), UdimTiles.Parse(tiles.Text), render.Read(parsed),
            writing.Read(parsed))
        : new RenderJob(model.Read(parsed), output.Read(parsed), render.Read(parsed))
        {
            Writing = writing.Read(parsed),
        };
}
