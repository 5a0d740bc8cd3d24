using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;
using TexCluster.Transport;

namespace TexCluster;

public sealed partial class Texture
{
    /// <summary>Fills a hole, or makes the edges join, as <c>texcluster fill</c> does.</summary>
    /// <param name="options">What to fill and from where, or null to fill what is transparent from the rest.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The same maps, each at its own size, with every other pixel as it was.</returns>
    /// <exception cref="ArgumentException">A band is given, and no tile is asked for.</exception>
    /// <exception cref="InvalidInputException">Nothing says what to fill, or too little is left to use.</exception>
    public Task<Texture> FillAsync(FillOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new FillOptions();
        var held = new HeldJob();
        (JobOption, object?)[] given =
        [
            (JobOptions.Input, held.Hold("the texture", this)), (JobCommands.Mask, held.Hold("the mask", options.Mask)),
            (JobCommands.From, held.Hold("the source", options.From)), (JobOptions.MakeTile, options.MakeTile),
            (JobOptions.Band, (long?)options.Band), (JobOptions.Seed, options.Seed),
        ];
        return held.DrawAsync(JobCommands.Fill, given, options, cancellationToken);
    }

    /// <summary>Redraws this picture in a texture, as <c>texcluster style</c> does.</summary>
    /// <param name="texture">The sample to draw with. The alpha of its colour is not used.</param>
    /// <param name="options">The strength and the method, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>
    /// A texture of this size. It has the sample's maps if that is a material, and otherwise this one's, of which only
    /// the colour is redrawn.
    /// </returns>
    /// <exception cref="ArgumentException">The method cannot style, or has a lattice.</exception>
    /// <exception cref="InvalidInputException">A material has no colour map, or the sample is too small.</exception>
    public Task<Texture> StyleAsync(
        Texture texture, StyleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(texture);
        options ??= new StyleOptions();
        var held = new HeldJob();
        (JobOption, object?)[] given =
        [
            (JobOptions.Input, held.Hold("the content", this)),
            (JobCommands.Texture, held.Hold("the texture", texture)), (JobCommands.Strength, (double)options.Strength),
            (JobOptions.Seed, options.Seed), .. options.Method.Given,
        ];
        return held.DrawAsync(JobCommands.Style, given, options, cancellationToken);
    }

    /// <summary>Draws more of this texture in a painted layout, as <c>texcluster synth --guide</c> does.</summary>
    /// <param name="regions">One image that paints each region of this texture in a colour of its own.</param>
    /// <param name="layout">One image that paints, in those colours, where the regions should go.</param>
    /// <param name="options">What to draw, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A texture with the same maps.</returns>
    /// <exception cref="ArgumentException">A painting is a material, or an option does not suit.</exception>
    /// <exception cref="InvalidInputException">The paintings do not match, or the sample is too small.</exception>
    public Task<Texture> GuideAsync(
        Texture regions, Texture layout, GuideOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(OneImage(regions, nameof(regions)), nameof(regions));
        ArgumentNullException.ThrowIfNull(OneImage(layout, nameof(layout)), nameof(layout));
        options ??= new GuideOptions();
        var whole = options.Size ?? new(layout.Width, layout.Height);
        var render = RenderingOptions.Resolve(
            new() { Size = whole, Window = options.Window, Tile = options.Tile, Seed = options.Seed }, size);
        var held = new HeldJob();
        string[] paintings = [held.Hold("the map of regions", regions), held.Hold("the layout", layout)];
        (JobOption, object?)[] given =
        [
            (JobOptions.Input, held.Hold("the texture", this)), (JobOptions.Guide, paintings),
            (JobOptions.Size, render.Size), (JobOptions.Window, render.Window), (SharedOptions.NoTile, !render.Tile),
            (JobOptions.Seed, render.Seed), .. options.Method.Given,
        ];
        return held.DrawAsync(JobCommands.Synth, given, options, cancellationToken);
    }

    /// <summary>Gives this texture the colours of others, as <c>texcluster recolor</c> does.</summary>
    /// <param name="references">1 to 16, of any sizes. Of a material, the colour map counts.</param>
    /// <param name="options">Their weights, or null for equal ones.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The same maps, of which only the colour is changed.</returns>
    /// <exception cref="ArgumentException">The number of references, or a weight, is not as described.</exception>
    /// <exception cref="InvalidInputException">One of them has no colour map, or is wholly transparent.</exception>
    public Task<Texture> RecolorAsync(
        IEnumerable<Texture> references, RecolorOptions? options = null, CancellationToken cancellationToken = default)
    {
        var all = Arguments.Items(references);
        Arguments.Require(
            all.Length <= RecolourJob.MaxReferences, nameof(references),
            $"There are {all.Length} references. Give at most {RecolourJob.MaxReferences}.");
        options ??= new RecolorOptions();
        double[] amounts = [.. options.Weights ?? all.Select(_ => 1.0)];
        Arguments.Shares(amounts, all.Length, nameof(options));

        var held = new HeldJob();
        string[] names = [.. all.Select((reference, index) => held.Hold($"reference {index + 1}", reference))];
        (JobOption, object?)[] given =
        [
            (JobOptions.Input, held.Hold("the texture", this)), (JobCommands.Like, names),
            (JobOptions.Weights, amounts),
        ];
        return held.DrawAsync(JobCommands.Recolor, given, options, cancellationToken);
    }

    /// <summary>Measures how well this texture stands in for a sample, as <c>texcluster score</c> does.</summary>
    /// <param name="sample">What it was made from. Of materials, the colour maps are compared.</param>
    /// <param name="options">The threads and the progress, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The figures.</returns>
    /// <exception cref="InvalidInputException">Their channels cannot be compared.</exception>
    public Task<TextureScores> ScoreAsync(
        Texture sample, WorkOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sample);
        var held = new HeldJob();
        (JobOption, object?)[] given =
            [(JobOptions.Input, held.Hold("the sample", sample)), (JobCommands.Result, held.Hold("the texture", this))];
        return held.RunAsync(
            JobCommands.Score, given, options, (report, said) => new TextureScores(report.Facts, said),
            cancellationToken);
    }

    internal static Texture? OneImage(Texture? texture, string parameter)
    {
        Arguments.Require(texture is not { IsMaterial: true }, parameter, "It is a material. Give one image.");
        return texture;
    }
}
