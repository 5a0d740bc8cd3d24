using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Recolouring;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Solvers.Clouds;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Gives a picture the colours of one reference, or of the barycenter of several.</summary>
internal sealed record RecolourJob(string Picture, IReadOnlyList<string> References, string Output, Weights Weights)
    : IJob
{
    public const int MaxReferences = 16;

    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(FitColours), typeof(RecolourStrip)];

    public OutputSettings Writing { get; init; } = OutputSettings.Default;

    public IReadOnlyList<string> Inputs => [.. References.Prepend(Picture).Distinct()];

    public IReadOnlyList<string> Outputs => [Output];

    /// <summary>All images are sampled at the same places, so a picture is left as it is by itself.</summary>
    private static Rng Places => Rng.FromSeed(0).For("colour samples");

    public void Validate() => ImageFormats.FromFileName(Output);

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var (picture, map) = files.ReadPicture(Picture);
        var references = Array.ConvertAll(Weights.Used, used => Sample(files, References[used], map.Format));
        var (image, colours) = (picture.Image, ColourSample.Of(picture, Places));
        var format = references.Any(reference => reference.IsColour) ? InColour(image.Format) : image.Format;
        var output = new PictureOutput(Output, new MapSet([map.Widened(format)], false), image.Size, Writing, files);

        var goal = new WeightedClouds(
            [.. references.Select(reference => reference.Colours)], [.. Weights.WithoutZeros().Shares]);
        var fit = await executor.RunAsync(new FitColours(new(colours), new(goal), Rng.FromSeed(0).For("recolour")));
        var table = new Blob<ColourTable>(fit.Table);
        var strips = new IndependentStrips(strip => RecolourStrip.Of(image, strip, output.Encoding, format, table));
        await output.WriteAsync(strips, Window.Whole(image.Size), executor);

        return output.Report(
            FormattableString.Invariant($", colour distance {fit.DistanceBefore:F1} to {fit.DistanceAfter:F1}"),
            Fact.Of("colour_distance_before", fit.DistanceBefore),
            Fact.Of("colour_distance", fit.DistanceAfter));
    }

    /// <summary>Only the sample is kept, so one reference is in memory at a time.</summary>
    private static (Points Colours, bool IsColour) Sample(IJobFiles files, string name, PixelFormat like)
    {
        var reference = new Exemplar(name, CommonFormat.CodedLike(files.ReadExemplar(name).Image, like));
        return (ColourSample.Of(reference, Places), reference.Image.Format.ColourChannels > 1);
    }

    private static PixelFormat InColour(PixelFormat format) => format with { Channels = format.HasAlpha ? 4 : 3 };
}
