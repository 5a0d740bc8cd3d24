using System.CommandLine;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Client.Options;

/// <summary>The options that say which pixels to draw. The job checks their limits.</summary>
internal sealed class RenderOptions
{
    private readonly TextOption size =
        new("--size", "WxH", "The texture's size, such as 1024 or 1920x1080. Default: twice the sample's.");

    private readonly TextOption window = new("--window", "X,Y,WxH", "Draw only these pixels of the texture.");
    private readonly SeedOption seed = new("Each seed gives another picture.");

    public Flag NoTile { get; } = new("--no-tile", "Do not make opposite edges join.");

    public void AddTo(Command command)
    {
        command.Add(size);
        command.Add(window);
        command.Add(NoTile);
        command.Add(seed);
    }

    public RenderSettings Read(ParseResult parsed) =>
        new(size.Find(parsed)?.ToSize(), window.Find(parsed)?.ToWindow(), !NoTile.IsSet(parsed), seed.Read(parsed));
}
