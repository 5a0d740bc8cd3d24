using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>The distributions that a texture must have, in the palette's principal channels.</summary>
/// <param name="Blocks">A cloud for each of the recipe's shapes.</param>
internal sealed record SlicedModel(
    string Method, Size ExemplarSize, PixelFormat Format, Palette Palette, SlicedRecipe Recipe, Points Colours,
    Points[] Blocks, int Revision) : IModel
{
    /// <summary>The filters; and for each channel the image, its spectra, and the frames under way.</summary>
    private const int FilterBytes = 40, ChannelBytes = 120;

    public bool DrawsWhole => true;

    public IEnumerable<Fact> Describe() =>
    [
        Fact.Of("scales", Recipe.Scales),
        Fact.Of("iterations", Recipe.Iterations),
        Fact.Of("largest_dimension", Blocks.Max(cloud => cloud.Dimension)),
    ];

    public void Write(ModelWriter writer) => SlicedFormat.Write(this, writer);

    public ITilePlanner Plan(Canvas canvas, Window window, StripEncoding encoding, IExecutor executor) =>
        WholeImage.Plan(
        canvas, window, encoding, Format, FilterBytes + (ChannelBytes * Palette.GuideChannels),
        size => SlicedSynthesis.DrawAsync(this, size, canvas.Rng, executor));
}
