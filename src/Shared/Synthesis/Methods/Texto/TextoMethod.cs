using TexCluster.Synthesis.Methods.Patches;
using TexCluster.Synthesis.Methods.Patches.Training;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Texto;

/// <summary>
/// Texto with multi-layer semi-discrete transport (Leclaire and Rabin 2019, section 4.2). See docs/texto.md.
/// </summary>
internal sealed class TextoMethod : PatchMethod
{
    private const int PaperLayers = 2, PaperComponents = 10, PaperIterations = 1_000_000;
    private const int OneLayerSide = 3, OneLayerCandidates = 1000;

    /// <summary>The paper's J and its clusters, from the finest level. Coarser levels take the last.</summary>
    private static readonly (int Candidates, int Clusters)[] PaperSizes =
        [(16_000, 40), (4000, 20), (2000, 10), (1000, 10)];

    private static readonly JobOption Layers = JobOption.Integer(
        "layers", "Layers of each transport map.", 1, 6, PaperLayers);
    private static readonly JobOption Patch = JobOption.Integer(
        "patch", $"The side of a patch. Default: {PaperSide}, or {OneLayerSide} for one layer.",
        PatchFormat.MinSide, PatchFormat.MaxSide);
    private static readonly JobOption Components = JobOption.Integer(
        "components", "Gaussians in each source mixture.", 1, 32, PaperComponents);
    private static readonly JobOption Iterations = JobOption.Integer(
        "iterations", "Steps of ASGD at each scale.", 1, 1_000_000_000, PaperIterations);
    private static readonly JobOption AsPublished =
        JobOption.Flag("as-published", "The paper's wider votes, which blur more.");

    public override string Name => "texto";

    public override IReadOnlyList<JobOption> Options => [Layers, Patch, Scales, Components, Iterations, AsPublished];

    protected override int SideOf(MethodSettings settings) =>
        settings.Find(Patch) ?? (settings.Find(Layers) == 1 ? OneLayerSide : PaperSide);

    protected override IEnumerable<StageRecipe> Recipes(int levels, int side, MethodSettings settings)
    {
        var (layers, published) = (settings.Get(Layers), settings.Has(AsPublished));
        var (components, iterations) =
            (settings.Get(Components), settings.Get(Iterations));
        for (var level = levels - 1; level >= 0; level--)
        {
            var (candidates, clusters) = PaperSizes[Math.Min(level, PaperSizes.Length - 1)];
            var map = new MapRecipe.Semidiscrete(
                components, layers == 2 ? [clusters] : EvenTree(candidates, layers), iterations);
            yield return layers == 1
                ? new StageRecipe(level, side, Spread: 0, OneLayerCandidates, map)
                : new StageRecipe(level, side, published ? side / 2f : Finish.SpreadOf(level, side), candidates, map);
        }

        if (layers > 1)
        {
            yield return Finish.Transport(iterations, published);
        }
    }

    /// <summary>
    /// The clusters at each layer of a tree that branches alike at all. The paper stops at two layers.
    /// </summary>
    private static int[] EvenTree(int candidates, int layers) =>
    [
        .. Enumerable.Range(1, layers - 1)
            .Select(layer => (int)Math.Round(PortableMath.Exp(PortableMath.Log(candidates) * layer / layers))),
    ];
}
