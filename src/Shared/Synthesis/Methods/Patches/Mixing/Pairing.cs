using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Patches.Training;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Patches.Mixing;

/// <summary>
/// One stage's patches of every exemplar, each with its partner in every other (Delon et al. 2023, section 4).
/// </summary>
/// <param name="Mixtures">The distribution of each exemplar's patches.</param>
/// <param name="Partners">At [a][b][n], the corner in exemplar b that goes with the n-th patch of exemplar a.</param>
internal sealed record Pairing(Mixture[] Mixtures, int[][][] Partners)
{
    /// <summary>As in Delon et al. (2023), for a stage whose own map fits no mixture to its target.</summary>
    private const int Components = 4;

    /// <param name="exemplars">Each alone, with one palette.</param>
    public static async Task<Pairing> FindAsync(Sources[] exemplars, StageRecipe recipe, Rng rng, IExecutor executor)
    {
        var components = (recipe.Map as MapRecipe.Mixtures)?.Components ?? Components;
        var corners = Array.ConvertAll(
            exemplars, one => one.SpreadCorners(0, recipe.Level, recipe.Side, recipe.Candidates, rng.For("corners")));
        Blob<Points>[] patches =
            [.. exemplars.Select((one, a) => new Blob<Points>(one.Patches(recipe.Level, recipe.Side, corners[a])))];
        var mixtures = await Task.WhenAll(
            patches.Select((own, a) => PatchTraining.FitMixtureAsync(own.Value, components, rng.For(a), executor)));

        async Task<int[]> PartnersAsync(int a, int b)
        {
            var map = await MixtureTransport.SolveAsync(mixtures[a], mixtures[b], executor);
            var found = await executor.RunAsync(
                new PairPatches(patches[a], patches[b], map, new ShardKey("pairing", (a * exemplars.Length) + b)));
            return Array.ConvertAll(found, index => corners[b][index]);
        }

        var all = Enumerable.Range(0, exemplars.Length);
        return new Pairing(mixtures, await Task.WhenAll(all.Select(a =>
            Task.WhenAll(all.Select(b => a == b ? Task.FromResult(corners[a]) : PartnersAsync(a, b))))));
    }

    /// <summary>
    /// A blend's candidates, each with a corner in every exemplar that has a share. The paper anchors all in the first
    /// exemplar; here each anchors its share, so that neither end of a strip is made of projections.
    /// </summary>
    public int[] Candidates(Weights weights, Rng rng)
    {
        var used = weights.Used;
        var total = Math.Min(
            used.Max(a => Partners[a][a].Length), used.Min(a => Partners[a][a].Length / weights.Shares[a]));
        return
        [
            .. from a in used
               from n in Sampling.Spread(rng.For(a), (int)Math.Round(total * weights.Shares[a]), Partners[a][a].Length)
               from b in used
               select Partners[a][b][n],
        ];
    }
}
