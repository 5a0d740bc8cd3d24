using System.CommandLine;
using System.Globalization;
using TexCluster.Client.Options;
using TexCluster.Imaging;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Models.Styling;

namespace TexCluster.Client.Commands;

internal sealed class StyleCommand : JobCommand
{
    private readonly FileArgument content = new("CONTENT", "The picture to redraw.");
    private readonly TextOption texture = new("--texture", "INPUT", "The sample to draw it with. Required.");
    private readonly OutputOption output = new("OUT", WritingOptions.Picture);

    private readonly TextOption strength = new(
        "--strength",
        "0..1",
        "0 gives the content back, and 1 keeps only its outlines and shapes. "
        + $"Default: {StyleJob.DefaultStrength.ToString(CultureInfo.InvariantCulture)}.");

    private readonly SeedOption seed = new("Each seed gives another picture.");
    private readonly WritingOptions writing = new();

    private readonly MethodOptions method =
        new MethodOptions([.. MethodCatalogue.All.OfType<IStylingMethod>()], StyleJob.DefaultMethod)
            .Without(LatticeChoice.Option);

    public StyleCommand()
        : base(
            "style",
            "Redraw a picture in the texture of a sample.",
            "texcluster style cat.jpg --texture gravel.jpg -o gravel-cat.png")
    {
        Add(content);
        Add(texture);
        Add(output);
        Add(strength);
        Add(seed);
        Add(writing.Depth);
        method.AddTo(this);
        Running.AddTo(this);
    }

    protected override int TrainingPercent => 50;

    public override IJob CreateJob(ParseResult parsed) => new StyleJob(
        content.Read(parsed),
        texture.Find(parsed) is { Text: { Length: > 0 } sample }
            ? sample
            : throw new BadInputException($"style needs --texture INPUT, as in: {Example}"),
        output.Read(parsed),
        strength.Find(parsed) is { } text ? ToFraction(text) : StyleJob.DefaultStrength,
        method.Read(parsed),
        seed.Read(parsed))
    {
        Writing = writing.Read(parsed),
    };

    private static float ToFraction(OptionText text) =>
        float.TryParse(text.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && value is >= 0 and <= 1
            ? value
            : throw text.Refuse("is not a number from 0 to 1. Write decimals with a point, as in 0.6.");
}
