using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Commands;

internal sealed class FillCommand : JobCommand
{
    private readonly FileArgument image = new("IMAGE", $"What has the hole: {InputOptions.Sample}.");
    private readonly OutputOption output = new("OUT", WritingOptions.PictureOrFolder);
    private readonly TextOption mask = new("--mask", "MASK", "White marks what to fill. Default: what is transparent.");
    private readonly TextOption from = new("--from", "INPUT", "Fill from this sample. Default: the rest of the image.");
    private readonly Flag makeTile = new("--make-tile", "Make the image tile, by redoing only a band at its edges.");
    private readonly TextOption band = new("--band", "PIXELS", "That band's width. Default: an eighth of the image.");
    private readonly SeedOption seed = new("Each seed gives another filling.");
    private readonly InputOptions reading = new();
    private readonly WritingOptions writing = new();

    public FillCommand()
        : base(
            "fill",
            "Fill a hole, or make an image tile, and leave every other pixel as it is.",
            "texcluster fill wall.png --mask logo.png -o clean.png")
    {
        Add(image);
        Add(output);
        Add(mask);
        Add(from);
        Add(makeTile);
        Add(band);
        Add(seed);
        Add(reading.Role);
        Add(reading.FloatColour);
        writing.AddTo(this);
        Running.AddTo(this);
    }

    protected override int TrainingPercent => 80;

    public override IJob CreateJob(ParseResult parsed) => new FillJob(
        image.Read(parsed),
        output.Read(parsed),
        mask.Find(parsed)?.ToFile(),
        from.Find(parsed)?.ToFile(),
        makeTile.IsSet(parsed),
        band.Find(parsed)?.ToInteger(1, ImageDecoder.MaxSide),
        seed.Read(parsed))
    {
        Reading = reading.Read(parsed),
        Writing = writing.Read(parsed),
    };
}
