using TexCluster.Synthesis.Methods.Patches;
using TexCluster.Synthesis.Methods.Patches.Training;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Methods.Gmm;

/// <summary>
/// Texto-GMM (Delon et al. 2023): MW2 between mixtures of patches, then the nearest exemplar patch. See docs/gmm.md.
/// </summary>
internal sealed class GmmMethod : PatchMethod
{
    private const int PaperComponents = 4;
    private const long FinishIterations = 400_000;

    private static readonly JobOption Patch = JobOption.Integer(
        "patch", "The side of a patch.", PatchFormat.MinSide, PatchFormat.MaxSide, PaperSide);
    private static readonly JobOption Components = JobOption.Integer(
        "components", "Gaussians in each mixture.", 1, 32, PaperComponents);
    private static readonly JobOption AsPublished =
        JobOption.Flag("as-published", "Plain averages and no last 3x3 pass, as in the paper. It blurs.");
    private static readonly JobOption NearestOnly =
        JobOption.Flag("nearest-only", "Leave out all transport, to see what it adds.");

    public override string Name => "gmm";

    public override IReadOnlyList<JobOption> Options => [Patch, Scales, Components, AsPublished, NearestOnly];

    protected override int SideOf(MethodSettings settings) => settings.Get(Patch);

    protected override IEnumerable<StageRecipe> Recipes(int levels, int side, MethodSettings settings)
    {
        var published = settings.Has(AsPublished);
        MapRecipe map = settings.Has(NearestOnly)
            ? new MapRecipe.Nearest()
            : new MapRecipe.Mixtures(settings.Get(Components));
        for (var level = levels - 1; level >= 0; level--)
        {
            yield return new StageRecipe(
                level, side, published ? 0 : Finish.SpreadOf(level, side), PatchTraining.FitPatches, map);
        }

        if (!published)
        {
            var finish = Finish.Transport(FinishIterations, asPublished: false);
            yield return map is MapRecipe.Nearest ? finish with { Map = map } : finish;
        }
    }
}
