using TexCluster.Transport.Mixtures;

namespace TexCluster.Synthesis.Methods.Patches.Training;

/// <summary>What training is to make of one <see cref="Stage"/>.</summary>
/// <param name="Candidates">How many of the exemplar's patches it may choose from.</param>
internal sealed record StageRecipe(int Level, int Side, float Spread, int Candidates, MapRecipe Map);

/// <summary>How a stage's map is fitted.</summary>
internal abstract record MapRecipe
{
    /// <summary>No transport: the ablation in Delon et al. (2023).</summary>
    internal sealed record Nearest : MapRecipe;

    /// <summary>MW2 between two mixtures of so many components (Delon et al. 2023).</summary>
    internal sealed record Mixtures(int Components) : MapRecipe;

    /// <summary>Semi-discrete transport from a mixture of so many components (Leclaire and Rabin 2019).</summary>
    /// <param name="Clusters">At each layer above the candidates, the coarsest first.</param>
    internal sealed record Semidiscrete(int Components, int[] Clusters, long Iterations) : MapRecipe;
}

/// <summary>What a stage transports onto.</summary>
/// <param name="Corners">For each candidate, its corner in each exemplar.</param>
/// <param name="Mixture">Their distribution, or null to fit one to them if the map needs it.</param>
internal sealed record StageTarget(int[] Corners, Mixture? Mixture = null);
