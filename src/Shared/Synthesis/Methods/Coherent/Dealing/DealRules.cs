namespace TexCluster.Synthesis.Methods.Coherent.Dealing;

/// <summary>How pieces are chosen. Prices are in percent of the features' variance.</summary>
/// <param name="Sweeps">How many times each piece chooses.</param>
/// <param name="Crowding">The price of a place, for each time that the deck already uses it.</param>
/// <param name="Chance">The most that is added at random, so that favourite neighbours do not always meet.</param>
/// <param name="Continuing">The price of simply continuing a neighbour, which would make one large copy.</param>
internal sealed record DealRules(int Sweeps, int Crowding, int Chance, int Continuing)
{
    public static DealRules Default { get; } = new(Sweeps: 2, Crowding: 40, Chance: 4, Continuing: 400);
}
