using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Styling;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Redraws a picture in a texture.</summary>
/// <param name="Strength">From 0, the content itself, to 1.</param>
internal sealed record StyleJob(
    string Content, string Texture, string Output, float Strength, MethodSettings Method, ulong Seed) : IJob
{
    public const float DefaultStrength = 0.75f;

    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(TraceGeometry), typeof(FinishStrip)];

    public OutputSettings Writing { get; init; } = OutputSettings.Default;

    public IReadOnlyList<string> Inputs => [.. new[] { Content, Texture }.Distinct()];

    public IReadOnlyList<string> Outputs => [Output];

    public void Validate()
    {
        Method.Resolve<IStylingMethod>("style");
        ImageFormats.FromFileName(Output);
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var ((content, map), sample) = (files.ReadPicture(Content), files.ReadExemplar(Texture));
        var texture = WithoutAlpha(sample);
        var size = content.Image.Size;
        var format =
            Strength == 0 ? map.Format : CommonFormat.Of([(Content, map.Format), (Texture, texture.Image.Format)]);
        content.RequireMemory(TraceGeometry.BytesPerPixel + format.BytesPerPixel);
        var picture = new PictureOutput(Output, new MapSet([map.Widened(format)], false), size, Writing, files);

        if (Strength == 0)
        {
            await picture.WriteAsync(content.Image, Window.Whole(size), executor);
        }
        else
        {
            texture = texture with { Image = CommonFormat.CodedLike(texture.Image, format) };
            var planner =
                await PlanAsync(CommonFormat.Convert(content.Image, format), texture, picture.Encoding, executor);
            await picture.WriteAsync(planner, Window.Whole(size), executor);
        }

        var note = sample.Image.Format.HasAlpha ? $"; the alpha of {Texture} is not used" : "";
        return picture.Report(note, Fact.Of("method", Method.Method));
    }

    /// <summary>The output's alpha is the content's, so only the texture's colours are learnt.</summary>
    private static Exemplar WithoutAlpha(Exemplar texture)
    {
        var format = texture.Image.Format;
        var opaque = new PixelFormat(format.ColourChannels, format.SampleType);
        return texture with { Image = CommonFormat.Convert(texture.Image, opaque) };
    }

    private async Task<ITilePlanner> PlanAsync(
        Image image, Exemplar texture, StripEncoding encoding, IExecutor executor)
    {
        var model = await Method.TrainAsync(texture, seed: 0, executor);
        var content = new Blob<Image>(image);
        var geometry = await executor.RunAsync(new TraceGeometry(content, new Blob<Image>(texture.Image)));
        var steering = new Steering(geometry, Strength);
        var steered = await Method.Resolve<IStylingMethod>("style").PlanSteeredAsync(
            model, steering, Canvas.Of(image.Size, tile: false, Seed), Window.Whole(image.Size), executor);

        return new Planner(async strip =>
        {
            var raw = new Blob<EncodedStrip>((await executor.RunAsync(await steered.PlanAsync(strip)))[0]);
            return new FinishStrip(strip, encoding, content, steering, raw, model.Format);
        });
    }

    private sealed class Planner(Func<Window, Task<TileTask>> plan) : ITilePlanner
    {
        public Task<TileTask> PlanAsync(Window strip) => plan(strip);
    }
}
