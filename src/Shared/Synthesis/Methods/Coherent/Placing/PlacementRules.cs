namespace TexCluster.Synthesis.Methods.Coherent.Placing;

/// <summary>How pieces are chosen. Penalties are in percent of the features' variance.</summary>
/// <param name="Sweeps">How many times each piece chooses.</param>
/// <param name="Reuse">The penalty of a place, for each time that the block already uses it.</param>
/// <param name="Jitter">The most that is added at random, so that favourite neighbours do not always meet.</param>
/// <param name="Continuation">The penalty of simply continuing a neighbour, which would make one large copy.</param>
internal sealed record PlacementRules(int Sweeps, int Reuse, int Jitter, int Continuation)
{
    public static PlacementRules Default { get; } = new(Sweeps: 2, Reuse: 40, Jitter: 4, Continuation: 400);
}
