namespace TexCluster.Synthesis.Methods.Patches.Rendering;

/// <summary>
/// One axis of one level of the output. It wraps at its period, and its pixels are numbered on past both ends.
/// </summary>
internal readonly record struct Axis(int Period)
{
    /// <summary>Each level has half the pixels of the one below it, rounded up.</summary>
    public static Axis Of(int finestPeriod, int level) => new(((finestPeriod - 1) >> level) + 1);

    public int Wrap(int pixel) => pixel - (Lap(pixel) * Period);

    /// <summary>
    /// A pixel's place in the next coarser level, doubled. An odd period skips one place at each wrap.
    /// </summary>
    public int InDoubledCoarser(int pixel) => pixel + (Lap(pixel) * (Period & 1));

    private int Lap(int pixel) => pixel >= 0 ? pixel / Period : ~(~pixel / Period);
}
