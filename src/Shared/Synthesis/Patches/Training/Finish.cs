namespace TexCluster.Synthesis.Patches.Training;

/// <summary>What restores the detail that averaging large patches loses. docs/texto.md has the measurements.</summary>
internal static class Finish
{
    public const int Side = 3;

    private const int Candidates = 4000, Clusters = 40, Components = 10;

    public static float Knob(string name, float value) =>
        Environment.GetEnvironmentVariable("X_" + name) is { } text ? float.Parse(text, null) : value;

    /// <summary>The σ of a vote: narrower than paper C's half a side, and narrowest where it is last.</summary>
    public static float SpreadOf(int level, int side) =>
        Math.Max(0.5f, side / 7f * (level == 0 ? Knob("S0", 1) : Knob("S1", 1.5f)));

    /// <summary>Paper C's last transport, of 3×3 patches at full resolution.</summary>
    public static StageRecipe Transport(long iterations, bool asPublished) => new(
        Level: 0, Side, asPublished ? Side / 2f : Knob("SF", 0.6f), (int)Knob("J", Candidates),
        new MapRecipe.Semidiscrete(Components, [(int)Knob("C", Clusters)], iterations));
}
