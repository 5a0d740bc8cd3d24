using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Jobs;

/// <summary>A picture that is known to be writable. Opening it before training makes every refusal quick.</summary>
internal sealed record PictureOutput(string Name, Stream Stream, ImageFormat Encoding, Canvas Canvas, Window Window)
{
    public static PictureOutput Open(
        string name, RenderSettings settings, Size exemplar, PixelFormat format, IJobFiles files)
    {
        var (canvas, window) = settings.Resolve(exemplar);
        var encoding = ImageFormats.FromFileName(name);
        ImageFormats.CodecOf(encoding).Check(name, window.Size, format);
        return new PictureOutput(name, files.CreateOutput(name), encoding, canvas, window);
    }

    public async Task<JobReport> DrawAsync(IModel model, IExecutor executor)
    {
        await Renderer.WriteAsync(model, Canvas, Window, Encoding, Stream, executor);

        var tiling = Window.Size == Canvas.Period ? ", seamless" : "";
        return new JobReport(
            $"{Name}: {Window.Size} {model.Format}{tiling}",
            [
                Fact.Of("output", Name),
                Fact.Of("method", model.Method),
                .. FileDescription.FactsOf(Window.Size, model.Format),
            ]);
    }
}
