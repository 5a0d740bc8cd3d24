using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Mixing;

/// <summary>Draws evenly spaced blends side by side: a strip for two exemplars, and a triangle for three.</summary>
/// <param name="Render">What to draw in every cell.</param>
internal sealed record SheetJob(
    IReadOnlyList<string> Samples, string Output, int Steps, MethodSettings Method, RenderSettings Render) : IJob
{
    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(JoinCells)];

    public IReadOnlyList<string> Inputs => [.. Samples.Distinct()];

    public IReadOnlyList<string> Outputs => [Output];

    public void Validate()
    {
        Method.Resolve<IMixingMethod>("mix");
        if (MixJob.NamesModel(Output))
        {
            throw new BadInputException($"{Output} can hold one blend, and --steps makes many. Use --weights.");
        }

        if (Render.Window is not null)
        {
            throw new BadInputException("--window cuts one texture, and --steps draws many. Use it with --weights.");
        }

        Render.Validate();
        ImageFormats.FromFileName(Output);
        _ = Sheet.Of(Samples.Count, Steps, Render.Size ?? new Size(1, 1));
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var exemplars = CommonFormat.Promote([.. Samples.Select(files.ReadExemplar)]);
        var format = exemplars[0].Image.Format;
        var (canvas, cell) = Render.Resolve(exemplars[0].Image.Size);
        var sheet = Sheet.Of(Samples.Count, Steps, cell.Size);
        var encoding = ImageFormats.FromFileName(Output);
        ImageFormats.CodecOf(encoding).Check(Output, sheet.Size, format);
        var output = files.CreateOutput(Output);

        var mixer = await Method.Resolve<IMixingMethod>("mix")
            .PrepareMixAsync(exemplars, Method, MethodSettings.TrainingRng(0), executor);
        var planner = new SheetPlanner(sheet, mixer, canvas, format, encoding, executor);
        await Renderer.WriteAsync(planner, format, Window.Whole(sheet.Size), encoding, output, executor);

        var blends = sheet.Rows.Sum(row => row.Length);
        return new JobReport(
            $"{Output}: {sheet.Size} {format}, {blends} blends of {cell.Size}",
            [
                Fact.Of("output", Output),
                Fact.Of("method", Method.Method),
                .. FileDescription.FactsOf(sheet.Size, format),
                Fact.Of("blends", blends),
            ]);
    }
}
