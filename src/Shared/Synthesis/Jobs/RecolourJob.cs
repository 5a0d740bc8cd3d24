using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Recolouring;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Solvers.Clouds;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Jobs;

/// <summary>
/// Gives a picture the colours of one reference, or of the barycenter of several. Into a folder, a material keeps its
/// other maps.
/// </summary>
internal sealed record RecolourJob(string Picture, IReadOnlyList<string> References, string Output, Weights Weights)
    : IJob
{
    public const int MaxReferences = 16;

    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(FitColours), typeof(RecolourStrip)];

    public InputSettings Reading { get; init; } = InputSettings.Default;

    public OutputSettings Writing { get; init; } = OutputSettings.Default;

    public IReadOnlyList<string> Inputs => [.. References.Prepend(Picture).Distinct()];

    public IReadOnlyList<string> Outputs => Writing.Beside(Output);

    /// <summary>All images are sampled at the same places, so a picture is left as it is by itself.</summary>
    private static Rng Places => Rng.FromSeed(0).For("colour samples");

    public void Validate()
    {
        PictureInputs.Validate(Output);
        Writing.Validate();
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var (material, references) = Read(files, executor);
        var (picture, own) = (material.VisibleColour(), material.Images[0].Format);
        var (image, colours) = (picture.Image, ColourSample.Of(picture, Places));
        var format = references.Any(reference => reference.IsColour) ? InColour(own) : own;
        var output = ColourMapOutput.Open(Output, material, format, Writing, files);

        var goal = new WeightedClouds(
            [.. references.Select(reference => reference.Colours)], [.. Weights.WithoutZeros().Shares]);
        var fit = await executor.RunAsync(new FitColours(new(colours), new(goal), Rng.FromSeed(0).For("recolour")));
        var table = new Blob<ColourTable>(fit.Table);
        var strips = new IndependentStrips(strip => RecolourStrip.Of(image, strip, output.Encoding, format, table));
        await output.WriteAsync(strips, Window.Whole(image.Size), executor);

        var report = output.Report(
            FormattableString.Invariant($", colour distance {fit.DistanceBefore:F1} to {fit.DistanceAfter:F1}"),
            Fact.Of("colour_distance_before", fit.DistanceBefore),
            Fact.Of("colour_distance", fit.DistanceAfter));
        return report.WithLeftOut([material]);
    }

    /// <summary>Only a sample of each reference is kept, so one of them is in memory at a time.</summary>
    private (Material Picture, List<(Points Colours, bool IsColour)> References) Read(
        IJobFiles files, IExecutor executor)
    {
        string[] names = [Picture, .. Weights.Used.Select(used => References[used])];
        using var inputs = Reading.ReadPictures(names, files, executor).GetEnumerator();
        inputs.MoveNext();
        var isWhole = inputs.Current.Set.IsFolder && !PictureInputs.NamesImage(Output);
        Material Current() => isWhole ? inputs.Current.RequireColour() : inputs.Current.ColourAlone(files);

        var (picture, references) = (Current(), new List<(Points, bool)>());
        while (inputs.MoveNext())
        {
            var image = CommonFormat.CodedLike(Current().VisibleColour().Image, picture.Images[0].Format);
            references.Add((ColourSample.Of(new(inputs.Current.Name, image), Places), image.Format.ColourChannels > 1));
        }

        return (picture, references);
    }

    private static PixelFormat InColour(PixelFormat format) => format with { Channels = format.HasAlpha ? 4 : 3 };
}
