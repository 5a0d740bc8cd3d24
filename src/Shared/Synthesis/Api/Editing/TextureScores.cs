using System.Collections.Immutable;
using TexCluster.Synthesis;

namespace TexCluster;

/// <summary>
/// How well a texture stands in for its sample. A figure is null where it does not apply. Blur wins on realism, and a
/// tiled copy wins on all but <see cref="Copied"/>, so read them together.
/// </summary>
public sealed class TextureScores
{
    private readonly Dictionary<string, double?> figures;

    internal TextureScores(IEnumerable<Fact> facts, string[] warnings) =>
        (figures, Warnings) = (facts.ToDictionary(fact => fact.Name, fact => fact.Number), [.. warnings]);

    /// <summary>From the texture's patches to their nearest in the sample, over its contrast. 0 is best.</summary>
    public double? Realism => figures["realism"];

    /// <summary>From the sample's patches to their nearest in the texture, likewise. 0 is best.</summary>
    public double? Coverage => figures["coverage"];

    /// <summary>The texture's RMS gradient over the sample's. 1 is best.</summary>
    public double? Sharpness => figures["sharpness"];

    /// <summary>The sliced Wasserstein distance between their colours, in 8-bit levels. 0 is best.</summary>
    public double? Color => figures["colour"];

    /// <summary>The share of the texture's blocks that are near-verbatim copies. 0 is best.</summary>
    public double? Copied => figures["copied"];

    /// <summary>The step across the wrap-around edge over the typical step. About 1 if the texture tiles.</summary>
    public double? Seam => figures["seam"];

    /// <summary>For a regular sample, the texture's regularity over the sample's. 1 is best.</summary>
    public double? Order => figures["order"];

    /// <summary>The transport distance between their Gaussian models, in 8-bit levels. 0 is best.</summary>
    public double? Gaussian => figures["gaussian"];

    /// <summary>
    /// For a sample with joints, the share of the texture's bricks, boards or stones that are fused, cut or misshapen,
    /// by area and beyond the sample's own rate. 0 is best.
    /// </summary>
    public double? Broken => figures["broken"];

    /// <summary>A sentence for each material of which only the colour map was scored.</summary>
    public ImmutableArray<string> Warnings { get; }
}
