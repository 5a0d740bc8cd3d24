using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Faces;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Scoring;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs.Groups;

/// <summary>The items of a batch that share one model, which is learnt once for them all.</summary>
/// <param name="Thumbnail">The file for a small picture of the sample.</param>
internal sealed record ItemGroup(
    ModelRecipe Recipe, RenderSettings Render, OutputSettings Writing, string Thumbnail, GroupItem[] Items)
{
    /// <summary>
    /// A group's files appear together, so this bounds both what is open at once and what a kill undoes.
    /// </summary>
    public const int MaxItems = 256;

    /// <summary>A texture of no more pixels is held in memory, so that it can be scored as well as written.</summary>
    private const int MaxHeldPixels = 1 << 22;

    /// <summary>Of a larger one a corner is drawn again for its scores: a wider one if it has elements.</summary>
    private const int LeastScoredSide = 1024, MostScoredSide = 2048;

    /// <summary>Other items keep the cores busy, so strips can be tall and waste little on their halos.</summary>
    private const int StripRows = 512;

    public long PixelsFor(Size exemplar) => Items.Sum(item => RenderOf(item).Resolve(exemplar).Window.Size.Area);

    public async Task<ItemResult[]> RunAsync(MixInputs inputs, IJobFiles files, IExecutor executor)
    {
        TextureOutput Open(GroupItem item) => TextureOutput.Open(
            item.Output, RenderOf(item), Writing with { Preview = item.Thumbnail, IsThumbnail = true }, inputs.Size,
            inputs.Set, files);

        // The first is opened before training, so that a refusal is quick.
        var first = Open(Items[0]);
        var model = await Recipe.LearnAsync(inputs, seed: 0, executor);
        foreach (var item in Items.DistinctBy(item => item.Size))
        {
            files.WarnOfElements(item.Output, model, inputs.Set, RenderOf(item).Resolve(inputs.Size).Canvas);
        }

        var sample = inputs.Exemplars[0].Image;
        await PictureOutput.PreviewAlone(inputs.Set, sample.Size, new(Preview: Thumbnail) { IsThumbnail = true }, files)
            .WriteAsync(sample, Window.Whole(sample.Size), executor);

        var colours = new Blob<Image>(ColoursOf(sample, inputs.Set));

        // A mix has the elements of several samples, so those of the first are no measure.
        var faces = inputs.Exemplars is [_] ? new BrokenFaces(sample.Size, SurveyOf(sample, inputs.Set)) : null;
        var drawn = Items.Select(
            (item, index) =>
                DrawAsync(index == 0 ? first : Open(item), item.Output, model, inputs.Set, colours, faces, executor));
        return await executor.StreamAsync(drawn).ToArrayAsync();
    }

    private static Image ColoursOf(Image stack, MapSet set) =>
        set.Maps is [_] ? stack : Channels.Take(stack, 0, set.Maps[0].Format);

    private static Func<Window, int, Survey> SurveyOf(Image stack, MapSet set) =>
        (window, factor) => Survey.Of(stack, set, window, factor);

    private RenderSettings RenderOf(GroupItem item) => Render with { Size = item.Size, Seed = item.Seed };

    private static async Task<ItemResult> DrawAsync(
        TextureOutput texture, string name, IModel model, MapSet set, Blob<Image> sample, BrokenFaces? faces,
        IExecutor executor)
    {
        var (picture, canvas, window) = texture;
        var isHeld = model.DrawsWhole || window.Size.Area <= MaxHeldPixels;
        var side = Math.Clamp(faces?.Side ?? 0, LeastScoredSide, MostScoredSide);
        var corner = window with { Width = Math.Min(window.Width, side), Height = Math.Min(window.Height, side) };
        var image = await Renderer.DrawAsync(model, canvas, isHeld ? window : corner, executor, StripRows);
        await (isHeld
            ? picture.WriteAsync(image, Window.Whole(image.Size), executor)
            : texture.DrawAsync(model, executor));

        var tiles = model.Tiles && window.Size == canvas.Period;
        var scores = await executor.RunAsync(new ScoreQuickly(sample, new(ColoursOf(image, set)), tiles && isHeld));
        Fact[] broken = faces is null ? [] : [await faces.ScoreAsync(image.Size, SurveyOf(image, set), executor)];
        return new ItemResult(name, picture.Names, tiles, set.LacksColour, [.. scores, .. broken]);
    }
}

/// <summary>One texture of a group.</summary>
/// <param name="Size">Null for twice the sample's.</param>
internal sealed record GroupItem(string Output, string Thumbnail, Size? Size, ulong Seed);
