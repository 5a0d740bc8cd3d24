using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling.Matching;
using TexCluster.Synthesis.Editing.Filling.Painting;
using TexCluster.Synthesis.Editing.Filling.Quilting;
using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Editing.Filling;

/// <summary>Lays a patchwork over one site's holes, and returns the site's pixels with it painted in.</summary>
/// <param name="Marks">As <see cref="Site.Marks"/> gives them.</param>
/// <param name="SourceName">What messages call the image that is copied from.</param>
internal sealed record FillSite(
    Blob<Image> Pixels, Blob<Image> Marks, Blob<Image>? Source, string SourceName, float[] Emphasis, bool Wraps,
    int Revision, int Index, Rng Rng, JointGuide? Joints, JointGuide? SourceJoints) : ITask<Image>
{
    public ShardKey Shard => new("site", Index);

    public long Cost => Pixels.Value.Size.Area;

    public Image Run(CancellationToken cancellation)
    {
        var (pixels, marks, look) = (Pixels.Value, Marks.Value, FillLook.For(Revision, Joints is not null));
        var scale = FeatureScale.Of(pixels, marks, Source?.Value, Emphasis, isPrincipal: Joints is not null);
        var own = scale.Read(pixels, marks, Joints);
        var source = SourceAt(
            Source is null ? own : scale.Read(Source.Value, null, SourceJoints),
            NodeGrid.StepFor(marks, Wraps, look.MostDepth * (Wraps && look.StartsInMiddle ? 2 : 1)));
        var grid = new NodeGrid(marks, source.Step, Wraps);

        var patchwork = new Quilter(grid, own, source, Source is null, Joints, look).Lay(Rng, cancellation);
        var painter =
            new PatchworkPainter(patchwork, marks, Source?.Value ?? pixels, keepsColours: Source is not null, look);
        return painter.Paint(pixels, cancellation);
    }

    /// <summary>A source that is small or riddled with holes has too few whole cells at the step that suits.</summary>
    private SourceFeatures SourceAt(FeaturePlane features, int step)
    {
        const int CellsWanted = 1024;
        var source = new SourceFeatures(features, step);
        while (source.Step > 1 && source.CleanCells < CellsWanted)
        {
            source = new SourceFeatures(features, source.Step / 2);
        }

        return source.CleanCells > 0
            ? source
            : throw new BadInputException(
                $"{SourceName} has only NaN or infinite samples to copy from. Name another image with --from.");
    }
}
