using TexCluster.Imaging.Pyramids;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>The distributions of one or more exemplars, of which any barycenter is a model.</summary>
/// <param name="clouds">For each exemplar, what <see cref="MeasureExemplar"/> gave.</param>
internal sealed class SlicedMixer(
    string method, IReadOnlyList<Exemplar> exemplars, Palette palette, SlicedRecipe recipe, Blob<Points>[][] clouds,
    int revision, Rng rng) : IMixer
{
    public static async Task<SlicedMixer> PrepareAsync(
        string method, IReadOnlyList<Exemplar> exemplars, SlicedRecipe recipe, int revision, Rng rng,
        IExecutor executor)
    {
        executor.Progress.Report(new StageProgress("training", 0, 1));
        var palette = Palette.Fit([.. exemplars.Select(exemplar => exemplar.Image)], int.MaxValue);
        var clouds = await executor.RunAllAsync(
            exemplars.Select(
                exemplar => new MeasureExemplar(new(exemplar.Image), palette, recipe, rng.For("samples"))));
        return new SlicedMixer(method, exemplars, palette, recipe, clouds, revision, rng);
    }

    public async Task<IModel> BlendAsync(Weights weights, IExecutor executor)
    {
        var (used, shares) = (weights.Used, weights.WithoutZeros().Shares);
        var blended = used is [var only]
            ? Array.ConvertAll(clouds[only], cloud => cloud.Value)
            : await executor.RunAllAsync(clouds[0].Select((_, index) => new AverageClouds(
                index < recipe.Shapes.Length
                    ? recipe.Shapes[index].Frames[0]
                    : SteerablePyramid.FramesOf(recipe.Scales),
                [.. used.Select(input => clouds[input][index])],
                [.. shares],
                rng.For("barycenter").For(index))));
        var first = exemplars[used[0]].Image;
        return new SlicedModel(method, first.Size, first.Format, palette, recipe, blended[^1], blended[..^1], revision);
    }
}
