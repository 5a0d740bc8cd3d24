using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Sliced;

/// <summary>Consecutive steps of a descent. Each draws its directions from its own number.</summary>
/// <param name="Directions">|Ω_k|. With more, points take straighter paths, and end nearer the optimal map.</param>
internal sealed record DescentSteps(int First, int Count, int Directions, Rng Rng)
{
    /// <summary>A step holds a float for each point and direction, so this is 1 GiB.</summary>
    private const long MaxProjections = 1 << 28;

    private const int LeastUsualDirections = 16, MostUsualDirections = 256;

    public DescentSteps FirstHalf() => this with { Count = Count / 2 };

    public DescentSteps SecondHalf() => this with { First = First + (Count / 2), Count = Count - (Count / 2) };

    /// <param name="points">Of the largest cloud.</param>
    public static int MostDirections(int points) => (int)(MaxProjections / points);

    /// <summary>Whole bases, as far as memory allows.</summary>
    public static int UsualDirections(int dimension, int points)
    {
        var bases = dimension == 1 ? 1 : (LeastUsualDirections + dimension - 1) / dimension;
        return Math.Min(bases * dimension, Math.Min(MostUsualDirections, MostDirections(points)));
    }
}
