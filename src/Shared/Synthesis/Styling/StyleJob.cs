using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Mixing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Styling;

/// <summary>Redraws a picture in a texture.</summary>
/// <param name="Strength">From 0, the content itself, to 1.</param>
internal sealed record StyleJob(
    string Content, string Texture, string Output, float Strength, MethodSettings Method, ulong Seed) : IJob
{
    public const string DefaultMethod = "gmm";
    public const float DefaultStrength = 0.75f;

    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(TraceGeometry), typeof(FinishStrip)];

    public IReadOnlyList<string> Inputs => [.. new[] { Content, Texture }.Distinct()];

    public IReadOnlyList<string> Outputs => [Output];

    public void Validate()
    {
        Method.Resolve<IStylingMethod>("style");
        ImageFormats.FromFileName(Output);
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var (content, sample) = (files.ReadExemplar(Content), files.ReadExemplar(Texture));
        var texture = WithoutAlpha(sample);
        var size = content.Image.Size;
        var format = Strength == 0 ? content.Image.Format : CommonFormat.Of([content, texture]);
        var encoding = ImageFormats.FromFileName(Output);
        ImageFormats.CodecOf(encoding).Check(Output, size, format);
        content.RequireMemory(TraceGeometry.BytesPerPixel + format.BytesPerPixel);
        var output = files.CreateOutput(Output);

        if (Strength == 0)
        {
            ImageFormats.Write(content.Image, encoding, output);
        }
        else
        {
            var planner = await PlanAsync(CommonFormat.Convert(content.Image, format), texture, encoding, executor);
            await Renderer.WriteAsync(planner, format, Window.Whole(size), encoding, output, executor);
        }

        var note = sample.Image.Format.HasAlpha ? $"; the alpha of {Texture} is not used" : "";
        return new JobReport(
            $"{Output}: {size} {format}{note}",
            [Fact.Of("output", Output), Fact.Of("method", Method.Method), .. FileDescription.FactsOf(size, format)]);
    }

    /// <summary>The output's alpha is the content's, so only the texture's colours are learnt.</summary>
    private static Exemplar WithoutAlpha(Exemplar texture)
    {
        var format = texture.Image.Format;
        var opaque = new PixelFormat(format.ColourChannels, format.SampleType);
        return texture with { Image = CommonFormat.Convert(texture.Image, opaque) };
    }

    private async Task<ITilePlanner> PlanAsync(Image image, Exemplar texture, ImageFormat encoding, IExecutor executor)
    {
        var model = await Method.TrainAsync(texture, seed: 0, executor);
        var content = new Blob<Image>(image);
        var geometry = await executor.RunAsync(new TraceGeometry(content, new Blob<Image>(texture.Image)));
        var steering = new Steering(geometry, Strength);
        var steered = Method.Resolve<IStylingMethod>("style")
            .PlanSteered(model, steering, Canvas.Of(image.Size, tile: false, Seed), Window.Whole(image.Size), executor);

        return new Planner(async strip =>
        {
            var raw = new Blob<EncodedStrip>(await executor.RunAsync(await steered.PlanAsync(strip)));
            return new FinishStrip(strip, encoding, content, steering, raw, model.Format);
        });
    }

    private sealed class Planner(Func<Window, Task<TileTask>> plan) : ITilePlanner
    {
        public Task<TileTask> PlanAsync(Window strip) => plan(strip);
    }
}
