using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Guiding;
using TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;
using TexCluster.Synthesis.Methods.Coherent.Rendering;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>A synthesis that puts the regions that one painted map labels where another says.</summary>
internal sealed record GuidedJob(SynthJob Synth, string From, string To) : IJob
{
    /// <summary>A stray colour on less of a map than this is a slip of the brush.</summary>
    private const double Negligible = 0.001;

    /// <summary>With more than this share in stray colours, the maps were not painted for each other.</summary>
    private const double Hopeless = 0.95;

    private const int ColoursNamed = 4;

    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(Refit), typeof(SolveGuided), typeof(DrawGuided)];

    public IReadOnlyList<string> Inputs => [.. Synth.Inputs.Append(From).Append(To).Distinct()];

    public IReadOnlyList<string> Outputs => Synth.Outputs;

    public void Validate()
    {
        if (MethodCatalogue.Find(Synth.Method.Method) is not (null or CoherentMethod))
        {
            throw new OptionException(
                $"{JobOptions.Method} {Synth.Method.Method} cannot follow {JobOptions.Guide}. "
                + $"Use {JobOptions.Method} {CoherentMethod.MethodName}.");
        }

        Synth.Validate();
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var inputs = await Synth.Recipe.ReadAsync(files, executor);
        var (from, to, isRamp) = ReadMaps(files, inputs.Size);
        var render = Synth.Render with { Size = to.Size };
        var (picture, canvas, window) =
            TextureOutput.Open(Synth.Output, render, Synth.Writing, inputs.Size, inputs.Set, files);

        var usual = (CoherentModel)await Synth.Method.TrainAsync(inputs.Exemplars[0], seed: 0, executor);
        var model = await executor.RunAsync(GuidedScale.Fit(usual, inputs.Exemplars[0].Emphasis, from, to, isRamp));
        var fitted = (CoherentModel)model.Value;
        var guide = new Blob<Guide>(Guide.Of(from, to, fitted.Coarse));
        var planner = new StripPlanner(
            fitted.GridOn(canvas),
            window,
            run => executor.RunAsync(new SolveGuided(model, guide, canvas, run)),
            (strip, blocks) => new DrawGuided(model, guide, strip, picture.Encoding, blocks));

        await picture.WriteAsync(planner, window, executor);
        var note = $", {from.Codes.Length} labels{(window.Size == canvas.Period ? ", seamless" : "")}";
        return picture.Report(note, Fact.Of("method", fitted.Method), Fact.Of("labels", from.Codes.Length))
            .WithLeftOut(inputs.Read);
    }

    private static string Listed(IEnumerable<uint> colours) =>
        string.Join(", ", colours.Take(ColoursNamed).Select(PaintedMap.NameOf))
        + (colours.Skip(ColoursNamed).Any() ? " and more" : "");

    private (LabelMap From, LabelMap To, bool IsRamp) ReadMaps(IJobFiles files, Size exemplar)
    {
        var from = PaintedMap.Of(files.ReadImage(From).Image, exemplar);
        var legend = Legend.Of(from);
        if (legend.Colours.Length < 2)
        {
            throw new BadInputException(
                $"{From} is {Listed(legend.Colours)} all over, so it tells no regions apart. "
                + $"Paint each region of {Synth.Input} in a colour of its own.");
        }

        var layout = files.ReadImage(To).Image;
        var size = Synth.Render.Size ?? layout.Size;
        var to = PaintedMap.Of(layout, size);
        CheckColours(legend, to, files);
        return (
            new LabelMap(legend.Read(from), legend.Codes, exemplar, Wraps: false),
            new LabelMap(legend.Read(to), legend.Codes, size, Synth.Render.Tile),
            legend.IsRamp);
    }

    private void CheckColours(Legend legend, PaintedMap to, IJobFiles files)
    {
        var strangers = legend.Strangers(to).OrderByDescending(paint => paint.Share).ToList();
        var share = strangers.Sum(paint => paint.Share);
        var lacked = Listed(strangers.Select(paint => paint.Colour));
        if (share > Hopeless)
        {
            throw new BadInputException(
                $"{To} is painted in {lacked}, but {From} in {Listed(legend.Colours)}. Use the same colours in both.");
        }

        if (share > Negligible)
        {
            var nearest = Listed(strangers.Select(paint => legend.Colours[legend.Nearest(paint.Colour)]).Distinct());
            files.Warn(
                $"{Math.Max(1, (int)(100 * share))}% of {To} is {lacked}, which {From} lacks, so it is drawn as "
                + $"{nearest}. Use the same colours in both maps.");
        }
    }
}
