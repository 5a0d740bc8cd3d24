namespace TexCluster.Synthesis.Coherent;

/// <summary>
/// The shape of what is compared: 8×8 pixels of four 7-bit features, so a row fills one 256-bit vector.
/// </summary>
internal static class Patch
{
    public const int Side = 8;
    public const int Features = 4;

    /// <summary>Seven bits let two products sum in 16, and let a byte pass as signed or as unsigned.</summary>
    public const int MaxFeature = 127;

    /// <summary>How many pixels a patch starts before the cell at its middle.</summary>
    public static int Lead(int stride) => (Side - stride) / 2;
}
