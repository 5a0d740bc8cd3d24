using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Pyramids;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Fields;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>Samples an exemplar's distributions: of each shape's blocks, and last of its colours.</summary>
internal sealed record MeasureExemplar(Blob<Image> Exemplar, Palette Palette, SlicedRecipe Recipe, Rng Rng)
    : ITask<Blob<Points>[]>
{
    /// <summary>The values in a cloud, which is 4,096 colour blocks of 4×4.</summary>
    private const int CloudValues = 4096 * 48;

    public ShardKey Shard => new("training", 0);

    public Blob<Points>[] Run(CancellationToken cancellation)
    {
        var (guide, size) = (Palette.Guide(Palette.Centre(Exemplar.Value)), Exemplar.Value.Size);
        var spectra = Planes.Spectra(guide.Values, size, guide.Channels, periodic: true);
        var pyramid = new SteerablePyramid(size, Recipe.Scales);
        var clouds = new List<Points>();
        foreach (var (index, shape) in Recipe.Shapes.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var frames = Array.ConvertAll(shape.Frames, frame => Planes.Frame(spectra, pyramid[frame]));
            var count = Math.Clamp(CloudValues / shape.Dimension(guide.Channels), 1024, 16_384);
            clouds.Add(shape.Gather(pyramid, frames, shape.Sample(pyramid, count, Rng.For(index))));
        }

        var pixels = Sampling.Spread(Rng.For("colours"), CloudValues / 3, (int)size.Area);
        clouds.Add(new Points(guide.Channels, guide.Values).Pick(pixels));
        return [.. clouds.Select(cloud => new Blob<Points>(cloud))];
    }
}
