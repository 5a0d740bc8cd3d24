using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>
/// The files of one picture, known to be writable: an image or a material's maps, and a preview. Opening them before
/// training makes every refusal quick. With <see cref="IHeldTextures"/> there are none, and the picture is kept.
/// </summary>
internal sealed class PictureOutput : IStripOutput
{
    private readonly string name;
    private readonly MapSet set;
    private readonly Size size;
    private readonly IJobFiles files;
    private readonly MapTarget[] targets;
    private readonly Stream[] streams;
    private readonly string? preview;

    public PictureOutput(string name, MapSet set, Size size, OutputSettings settings, IJobFiles files)
        : this(
            name, set, size, files is IHeldTextures ? [] : MapTarget.For(name, set, settings, files), settings, files)
    {
    }

    /// <param name="targets">One for each map of the set, or none for the preview alone.</param>
    public PictureOutput(
        string name, MapSet set, Size size, MapTarget[] targets, OutputSettings settings, IJobFiles files)
    {
        (this.name, this.set, this.size, this.targets, this.preview, this.files) =
            (name, set, size, targets, settings.Preview, files);
        if (files is IHeldTextures)
        {
            Renderer.RequireMemory(size, set.Format, "Draw a window of it.");
            (Encoding, streams) = (ImageFormat.Raw, []);
            return;
        }

        foreach (var (path, _, written) in targets)
        {
            ImageFormats.CodecOf(written.Encoding).Check(path, size, written.Format);
        }

        Encoding = new StripEncoding(
            [.. targets.Select((target, index) => new MapEncoding(
                target.Written.Encoding, MapConversion.Of(set.FirstChannelOf(index), target.Source, target.Written)))],
            preview is null ? null : PreviewShading.Of(set, size, settings.IsThumbnail));
        if (Encoding.Preview is { } shading)
        {
            ImageFormats.CodecOf(ImageFormats.FromFileName(preview!))
                .Check(preview!, PreviewWriter.SizeOf(shading.CellOf(size), shading.Repeats), PreviewShading.Format);
        }

        streams =
            [.. targets.Select(target => target.Name).Append(preview).OfType<string>().Select(files.CreateOutput)];
    }

    public StripEncoding Encoding { get; }

    /// <summary>The files, but for the preview.</summary>
    public string[] Names => Array.ConvertAll(targets, target => target.Name);

    public static PictureOutput PreviewAlone(MapSet set, Size size, OutputSettings settings, IJobFiles files) =>
        new(settings.Preview!, set, size, [], settings, files);

    public async Task WriteAsync(ITilePlanner planner, Window window, IExecutor executor)
    {
        if (files is IHeldTextures held)
        {
            held.KeepDrawn(set, await Renderer.DrawAsync(planner, window, set.Format, executor));
            return;
        }

        var writers = targets.Zip(streams, (target, stream) => ImageFormats.CodecOf(target.Written.Encoding)
            .Begin(stream, size, target.Written.Format, target.Written.Profile)).ToList();
        if (Encoding.Preview is { } shading)
        {
            writers.Add(new PreviewWriter(shading.CellOf(size), shading.Repeats, ImageFormats.FromFileName(preview!),
                streams[^1]));
        }

        await Renderer.WriteAsync(planner, window, writers, executor);
        Array.ForEach(streams, files.Close);
    }

    /// <summary>Writes a window of a stack that is already drawn.</summary>
    public Task WriteAsync(Image stack, Window window, IExecutor executor) =>
        WriteAsync(new IndependentStrips(strip => EncodeRows.Of(stack, strip, Encoding)), window, executor);

    public JobReport Report(string remark, params Fact[] more) => ReportOf(name, set, size, targets, remark, more);

    public static JobReport ReportOf(
        string name, MapSet set, Size size, MapTarget[] targets, string remark, Fact[] more)
    {
        var maps = targets.Select(target => target.Written with { File = JobPath.NameOf(target.Name) });
        var written = targets is [] ? set : set with { Maps = [.. maps] };
        return new JobReport(
            $"{name}: {size} {written}{remark}",
            [Fact.Of("output", name), .. FileDescription.FactsOf(size, written), .. more]);
    }
}
