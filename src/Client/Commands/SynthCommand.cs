using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Commands;

internal sealed class SynthCommand : JobCommand
{
    private readonly FileArgument input = new("INPUT", $"The sample: {InputOptions.Sample}.");
    private readonly OutputOption output = new("OUT", WritingOptions.PictureOrFolder);
    private readonly RenderOptions render = new();
    private readonly GuideOption guide = new();
    private readonly InputOptions reading = new();
    private readonly WritingOptions writing = new();
    private readonly MethodOptions method = new();

    public SynthCommand()
        : base(
            "synth",
            "Learn a texture from a sample, and draw more of it.",
            "texcluster synth gravel.jpg -o gravel-2k.png --size 2048")
    {
        Add(input);
        Add(output);
        render.AddTo(this);
        Add(guide);
        reading.AddTo(this);
        writing.AddTo(this);
        method.AddTo(this);
        Running.AddTo(this);
    }

    protected override int TrainingPercent => 10;

    public override IJob CreateJob(ParseResult parsed)
    {
        var synth = new SynthJob(input.Read(parsed), output.Read(parsed), method.Read(parsed), render.Read(parsed))
        {
            Reading = reading.Read(parsed),
            Writing = writing.Read(parsed),
        };
        return guide.Find(parsed) is var (from, to) ? new GuidedJob(synth, from, to) : synth;
    }
}
