using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Sheets;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Draws evenly spaced blends side by side: a strip for two exemplars, and a triangle for three.</summary>
/// <param name="Render">What to draw in every cell.</param>
internal sealed record SheetJob(
    IReadOnlyList<string> Samples, string Output, int Steps, MethodSettings Method, RenderSettings Render) : IJob
{
    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(JoinCells)];

    public InputSettings Reading { get; init; } = InputSettings.Default;

    public OutputSettings Writing { get; init; } = OutputSettings.Default;

    public IReadOnlyList<string> Inputs => Reading.Beside(Samples);

    public IReadOnlyList<string> Outputs => Writing.Beside(Output);

    public void Validate()
    {
        Method.Resolve<IMixingMethod>("mix");
        if (ModelFile.IsModelName(Output))
        {
            throw new OptionException(
                $"{Output} can hold one blend, and {JobOptions.Steps} makes many. Use {JobOptions.Weights}.");
        }

        if (Render.Window is not null)
        {
            throw new OptionException(
                $"{JobOptions.Window} cuts one texture, and {JobOptions.Steps} draws many. "
                + $"Use it with {JobOptions.Weights}.");
        }

        Render.Validate();
        Writing.Validate();
        _ = Sheet.Of(Samples.Count, Steps, Render.Size ?? new Size(1, 1));
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var inputs = await MixInputs.ReadAsync(
            Samples, Enumerable.Range(0, Samples.Count), Reading, Method.Revision, files, executor);
        var (canvas, cell) = Render.Resolve(inputs.Size);
        var sheet = Sheet.Of(Samples.Count, Steps, cell.Size);
        var picture = new PictureOutput(Output, inputs.Set, sheet.Size, Writing, files);

        var mixer = await Method.Resolve<IMixingMethod>("mix")
            .PrepareMixAsync(inputs.Exemplars, Method, MethodSettings.TrainingRng(0), executor);
        var planner = new SheetPlanner(sheet, mixer, canvas, inputs.Set.Format, picture.Encoding, executor);
        await picture.WriteAsync(planner, Window.Whole(sheet.Size), executor);

        var blends = sheet.Rows.Sum(row => row.Length);
        return picture
            .Report($", {blends} blends of {cell.Size}", Fact.Of("method", Method.Method), Fact.Of("blends", blends))
            .WithLeftOut(inputs.Read);
    }
}
