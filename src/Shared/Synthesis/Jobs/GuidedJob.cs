using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Elements;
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

    public static IReadOnlyList<Type> TaskTypes { get; } =
        [typeof(Refit), typeof(SolveGuided), typeof(DrawGuided), typeof(TryLabel)];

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
        var (from, to, legend) = ReadMaps(files, inputs.Size);
        var render = Synth.Render with { Size = to.Size };
        var texture = TextureOutput.Open(Synth.Output, render, Synth.Writing, inputs.Size, inputs.Set, files);
        var (picture, canvas, window) = texture;

        var usual = (CoherentModel)await Synth.Method.TrainAsync(inputs.Exemplars[0], seed: 0, executor);
        texture.Ids?.SourceOf(usual, canvas);
        files.WarnOfElements(Synth.Output, usual, inputs.Set, canvas: null);
        var note = $", {from.Codes.Length} labels{(window.Size == canvas.Period ? ", seamless" : "")}";
        Fact[] facts = [Fact.Of("method", usual.Method), Fact.Of("labels", from.Codes.Length)];
        if (usual.Elements is { } elements)
        {
            var fit = await ElementLabels.FitAsync(usual, canvas, from, to, legend, executor);
            if (fit.Guide is not null)
            {
                await texture.WriteAsync(usual, fit.Guide, executor);
                return picture.Report($"{note}, from {elements}", [.. facts, .. ElementChoice.FactsOf(elements)])
                    .WithLeftOut(inputs.Read);
            }

            var (cause, remedy) = Explain(fit, legend);
            files.Warn(texture.Ids is null
                ? $"{cause}, so {Synth.Output} is quilted and its elements may break. {remedy}, or give "
                    + $"{ElementChoice.Option} {ElementChoice.NoneWord}."
                : throw texture.Ids.Refuse($"{cause}. {remedy}"));
            note += ", quilted";
        }

        var refit = GuidedScale.Fit(usual with { Elements = null }, usual.Emphasis, from, to, legend.IsRamp);
        var model = await executor.RunAsync(refit);
        var fitted = (CoherentModel)model.Value;
        var guide = new Blob<Guide>(Guide.Of(from, to, fitted.Coarse));
        var planner = new StripPlanner(
            fitted.GridOn(canvas),
            window,
            run => executor.RunAsync(new SolveGuided(model, guide, canvas, run)),
            (strip, blocks) => new DrawGuided(model, guide, strip, picture.Encoding, blocks));

        await picture.WriteAsync(planner, window, executor);
        return picture.Report(note, facts).WithLeftOut(inputs.Read);
    }

    private static string Listed(IEnumerable<uint> colours) =>
        string.Join(", ", colours.Take(ColoursNamed).Select(PaintedMap.NameOf))
        + (colours.Skip(ColoursNamed).Any() ? " and more" : "");

    private (string Cause, string Remedy) Explain(GuidedElements fit, Legend legend)
    {
        var colour = PaintedMap.NameOf(legend.Colours[fit.Label]);
        return fit.Obstacle switch
        {
            Obstacle.SmallCanvas => ("this size holds no whole elements", "Give a larger size"),
            Obstacle.NoEnds =>
                ($"each board of {Synth.Input} runs right across the picture", "Use a sample of shorter boards"),
            Obstacle.FineFrom =>
                ($"the labels of {From} are finer than the elements of {Synth.Input}", "Paint each in one colour"),
            Obstacle.FineTo =>
                ($"the {colour} areas of {To} are finer than the elements", "Paint wider ones"),
            _ => ($"{colour} covers too few whole elements in {From}", "Paint more of them in it"),
        };
    }

    private (LabelMap From, LabelMap To, Legend Legend) ReadMaps(IJobFiles files, Size exemplar)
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
            legend);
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
