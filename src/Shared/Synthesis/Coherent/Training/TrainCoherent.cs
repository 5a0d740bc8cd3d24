using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Coherent.Training;

/// <summary>
/// All of training, as one task: only the two coarsest levels are searched, so it is over in about the time that
/// splitting it would cost.
/// </summary>
internal sealed record TrainCoherent(Blob<Image> Exemplar, float[] Emphasis, int Levels, Rng Rng)
    : ITask<Blob<IModel>>
{
    private const int BinsPerSide = 8;

    public ShardKey Shard => new("training", 0);

    public Blob<IModel> Run(CancellationToken cancellation)
    {
        var pyramid = FeaturePyramid.Build(Exemplar.Value, Levels, Emphasis);
        var recipes = Enumerable.Range(0, Levels).Select(depth => Recipe.For(Levels - 1 - depth)).ToArray();
        var levels = new Level[Levels];
        for (var depth = 0; depth < Levels; depth++)
        {
            cancellation.ThrowIfCancellationRequested();
            levels[depth] = Prepare(pyramid[depth], recipes[depth], depth, cancellation);
        }

        PotentialFit.Fit(levels, recipes.Count(recipe => recipe.Transports), Rng.For("field"), cancellation);
        return new Blob<IModel>(new CoherentModel(Exemplar.Value, levels));
    }

    private Level Prepare(Image features, Recipe recipe, int depth, CancellationToken cancellation)
    {
        var bins = recipe.Transports ? new Size(BinsPerSide, BinsPerSide) : new Size(1, 1);
        var table = new PatchTable(new FeatureMap(features), recipe.Stride, recipe.Margin, bins, recipe.ContrastCredit);
        var similar = recipe.Transports ? SimilarSearch.Find(table, Rng.For(depth), cancellation) : null;

        // At the top every point stays free to move, so that the potentials can thin out a crowded bin.
        var pass = new Pass(
            Jumps: recipe.Transports,
            Shifts: recipe.Transports,
            SkipsSettled: depth < Levels - 1,
            new int[table.BinCount]);
        return new Level(table, recipe.Profile, similar, [.. Enumerable.Repeat(pass, recipe.Passes)]);
    }
}
