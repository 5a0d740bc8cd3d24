namespace TexCluster.Synthesis.Methods.Patches.Training;

/// <summary>What restores the detail that averaging large patches loses.</summary>
internal static class Finish
{
    private const int Side = 3;

    /// <summary>
    /// Enough candidates that their colours stand for the exemplar's, in a tree that keeps them cheap.
    /// </summary>
    private const int Candidates = 4000, Clusters = 40, Components = 10;

    /// <summary>The centre of a 3×3 patch gets 85% of the vote. At 0.6 a quarter of the gradient is lost.</summary>
    private const float LastSpread = 0.4f;

    /// <summary>
    /// The σ of a vote: for 7×7 patches 1.5, and 1 at full resolution, where Leclaire and Rabin (2019) have 3.5.
    /// </summary>
    public static float SpreadOf(int level, int side) => Math.Max(LastSpread, side / 7f * (level == 0 ? 1 : 1.5f));

    /// <summary>The last transport of Leclaire and Rabin (2019), of 3×3 patches at full resolution.</summary>
    public static StageRecipe Transport(long iterations, bool asPublished) => new(
        Level: 0,
        Side,
        asPublished ? Side / 2f : LastSpread,
        Candidates,
        new MapRecipe.Semidiscrete(Components, [Clusters], iterations));
}
