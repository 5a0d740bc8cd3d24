using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Imaging;
using TexCluster.Synthesis.Editing.Sheets;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Commands;

internal sealed class MixCommand : JobCommand
{
    private readonly Argument<string[]> inputs = new("INPUTS")
    {
        Description = $"2 to {IMixingMethod.MaxSamples} samples: all images or all folders of maps, of any sizes.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly OutputOption output =
        new("OUT", $"{WritingOptions.PictureOrFolder} Or a .texmodel file for render.");

    private readonly TextOption weights =
        new("--weights", "W,W", "Each input's share, such as 0.7,0.3 or 2,1,1. Default: equal shares.");

    private readonly TextOption steps = new(
        "--steps",
        "N",
        $"2 to {Sheet.MaxSteps}: draw a strip of N blends of two inputs, or a triangle of side N of three. "
        + "Each blend has the --size.");

    private readonly TextOption map = new(
        "--map",
        "IMAGE",
        "Vary the weights across the picture: from black to white for two inputs, or red, green and blue for three.");

    private readonly RenderOptions render = new();
    private readonly InputOptions reading = new();
    private readonly WritingOptions writing = new();
    private readonly MethodOptions method = new([.. MethodCatalogue.All.OfType<IMixingMethod>()], MethodCatalogue.Default.Name);

    public MixCommand()
        : base(
            "mix",
            "Draw a texture that lies between two or more samples.",
            "texcluster mix gravel.jpg moss.jpg -o mossy.png --weights 0.7,0.3")
    {
        Add(inputs);
        Add(output);
        Add(weights);
        Add(steps);
        Add(map);
        render.AddTo(this);
        Add(reading.Role);
        Add(reading.FloatColour);
        Add(reading.EvenLight);
        writing.AddTo(this);
        method.AddTo(this);
        Running.AddTo(this);
    }

    protected override int TrainingPercent => 50;

    public override IJob CreateJob(ParseResult parsed)
    {
        var samples = ReadSamples(parsed);
        var given = weights.Find(parsed);
        var varied = map.Find(parsed)?.ToFile();
        if (varied is not null && (given ?? steps.Find(parsed)) is not null)
        {
            throw new BadInputException(
                $"--map gives the weights, and so does {(given is null ? "--steps" : "--weights")}. Keep one.");
        }

        if (steps.Find(parsed)?.ToInteger(2, Sheet.MaxSteps) is { } count)
        {
            return given is null
                ? new SheetJob(samples, output.Read(parsed), count, method.Read(parsed), render.Read(parsed))
                {
                    Reading = reading.Read(parsed),
                    Writing = writing.Read(parsed),
                }
                : throw new BadInputException("--weights picks one blend, and --steps draws many. Keep one.");
        }

        var shares = given is null ? Weights.Equal(samples.Length) : Weights.Parse(given.Text, samples.Length);
        return new MixJob(samples, output.Read(parsed), shares, method.Read(parsed), render.Read(parsed))
        {
            Map = varied,
            Reading = reading.Read(parsed),
            Writing = writing.Read(parsed),
        };
    }

    private string[] ReadSamples(ParseResult parsed) => parsed.GetRequiredValue(inputs) switch
    {
        { Length: < 2 or > IMixingMethod.MaxSamples } names => throw new BadInputException(
            $"mix takes 2 to {IMixingMethod.MaxSamples} inputs, not {names.Length}, as in: {Example}"),
        var names when names.Contains("") => throw new BadInputException("an input has an empty name. Name a file."),
        var names => names,
    };
}
