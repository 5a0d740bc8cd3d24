using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Styling;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>
/// Redraws a picture in a texture. Into a folder it draws every map of a material as the texture, and with
/// one image as the texture it keeps the other maps of a material as the content.
/// </summary>
/// <param name="Strength">From 0, the content itself, to 1.</param>
internal sealed record StyleJob(
    string Content, string Texture, string Output, float Strength, MethodSettings Method, ulong Seed) : IJob
{
    public const float DefaultStrength = 0.75f;

    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(TraceGeometry), typeof(FinishStrip)];

    public InputSettings Reading { get; init; } = InputSettings.Default;

    public OutputSettings Writing { get; init; } = OutputSettings.Default;

    public IReadOnlyList<string> Inputs => [.. new[] { Content, Texture }.Distinct()];

    public IReadOnlyList<string> Outputs => Writing.Beside(Output);

    public void Validate()
    {
        Method.Resolve<IStylingMethod>("style");
        PictureInputs.Validate(Output);
        Writing.Validate();
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var isWhole = !PictureInputs.NamesImage(Output);
        Material[] inputs =
        [
            .. Reading.ReadPictures([Content, Texture], files, executor)
                .Select(input => isWhole ? input.RequireColour() : input.ColourAlone(files)),
        ];
        var (content, texture) = (inputs[0], inputs[1]);
        var output = Strength == 0 && (content.Set.IsFolder || !texture.Set.IsFolder)
            ? await CopyAsync(content, files, executor)
            : await DrawAsync(content, texture, files, executor);

        var note = texture.VisibleColour().Image.Format.HasAlpha ? $"; the alpha of {Texture} is not used" : "";
        var report = output.Report(note, Fact.Of("method", Method.Method));
        Material[] folders = [.. inputs.Where(input => input.Set.IsFolder).DistinctBy(input => input.Name)];
        return folders is [] ? report : report.WithLeftOut(folders);
    }

    private async Task<IStripOutput> CopyAsync(Material content, IJobFiles files, IExecutor executor)
    {
        var image = content.Images[0];
        var output = ColourMapOutput.Open(Output, content, image.Format, Writing, files);
        var strips = new IndependentStrips(strip => EncodeRows.Of(image, strip, output.Encoding));
        await output.WriteAsync(strips, Window.Whole(image.Size), executor);
        return output;
    }

    private async Task<IStripOutput> DrawAsync(Material content, Material texture, IJobFiles files, IExecutor executor)
    {
        var layers = StyleLayers.Of(content, texture, files);
        var size = layers.Picture.Size;
        var output = texture.Set.IsFolder
            ? new PictureOutput(Output, layers.Set, size, Writing, files)
            : ColourMapOutput.Open(Output, content, layers.Picture.Format, Writing, files);
        await output.WriteAsync(await PlanAsync(layers, output.Encoding, executor), Window.Whole(size), executor);
        return output;
    }

    private async Task<ITilePlanner> PlanAsync(StyleLayers layers, StripEncoding encoding, IExecutor executor)
    {
        var (texture, size) = (layers.Texture, layers.Picture.Size);
        var model = await Method.TrainAsync(texture, seed: 0, executor);
        var content = new Blob<Image>(layers.Content);
        var picture = layers.Picture == layers.Content ? content : new Blob<Image>(layers.Picture);
        var geometry = await executor.RunAsync(new TraceGeometry(picture, new(texture.Image), layers.Colours));
        var steering = new Steering(geometry, Strength) { Emphasis = texture.Emphasis };
        var steered = await Method.Resolve<IStylingMethod>("style").PlanSteeredAsync(
            model, steering, Canvas.Of(size, tile: false, Seed), Window.Whole(size), executor);

        return new Planner(async strip =>
        {
            var raw = new Blob<EncodedStrip>((await executor.RunAsync(await steered.PlanAsync(strip)))[0]);
            return new FinishStrip(
                strip, encoding, content, steering, raw, model.Format, layers.Sources, layers.Set.Format);
        });
    }

    private sealed class Planner(Func<Window, Task<TileTask>> plan) : ITilePlanner
    {
        public Task<TileTask> PlanAsync(Window strip) => plan(strip);
    }
}
