using TexCluster.Synthesis.Methods.Sliced;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Methods.HeegerBergen;

/// <summary>
/// Heeger and Bergen (1995), the baseline of Rabin et al. (2011): the histogram of each principal channel in each
/// frame.
/// </summary>
internal sealed class HeegerBergenMethod : PyramidMethod
{
    public override string Name => "heeger-bergen";

    public override IReadOnlyList<JobOption> Options => [Scales, Iterations];

    protected override SlicedRecipe RecipeOf(int scales, int iterations, MethodSettings settings) =>
        SlicedRecipe.HeegerBergen(scales, iterations);
}
