using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>Synthesis and mixing by sliced Wasserstein projections and barycenters (Rabin et al. 2011).</summary>
internal sealed class SlicedMethod : PyramidMethod, IMixingMethod
{
    private const int DefaultOrder = 2;

    private static readonly JobOption Order = JobOption.Integer(
        "order", "1 matches colours, 2 blocks of 4x4, and 3 also blocks across frames.", 1, 3, DefaultOrder);

    public override string Name => "sliced";

    public override IReadOnlyList<JobOption> Options => [Order, Scales, Iterations];

    public Task<IMixer> PrepareMixAsync(
        IReadOnlyList<Exemplar> exemplars, MethodSettings settings, Rng rng, IExecutor executor) =>
        PrepareAsync(exemplars, settings, rng, executor);

    protected override SlicedRecipe RecipeOf(int scales, int iterations, MethodSettings settings) =>
        SlicedRecipe.Of(scales, iterations, settings.Get(Order));
}
