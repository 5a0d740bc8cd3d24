namespace TexCluster.Synthesis.Scoring;

/// <summary>
/// How well an output stands in for its exemplar. A figure is null where it does not apply. Blur wins on realism,
/// and a tiled copy wins on all but <paramref name="Copied"/>, so read them together.
/// </summary>
/// <param name="Realism">From output patches to their nearest in the exemplar, over its contrast. 0 is best.</param>
/// <param name="Coverage">From exemplar patches to their nearest in the output, likewise. 0 is best.</param>
/// <param name="Sharpness">The output's RMS gradient over the exemplar's. 1 is best.</param>
/// <param name="Colour">The sliced Wasserstein distance between the colours, in 8-bit levels. 0 is best.</param>
/// <param name="Copied">The share of the output's blocks that are near-verbatim copies. 0 is best.</param>
/// <param name="Seam">The step across the wrap-around edge over the typical step. About 1 if the output tiles.</param>
/// <param name="Order">For a regular exemplar, the output's regularity over the exemplar's. 1 is best.</param>
/// <param name="Gaussian">The transport distance between their Gaussian models, in 8-bit levels. 0 is best.</param>
internal sealed record Scores(
    double? Realism,
    double? Coverage,
    double? Sharpness,
    double? Colour,
    double? Copied,
    double? Seam,
    double? Order,
    double? Gaussian)
{
    public IReadOnlyList<Fact> ToFacts() =>
    [
        Fact.Of("realism", Realism),
        Fact.Of("coverage", Coverage),
        Fact.Of("sharpness", Sharpness),
        Fact.Of("colour", Colour),
        Fact.Of("copied", Copied),
        Fact.Of("seam", Seam),
        Fact.Of("order", Order),
        Fact.Of("gaussian", Gaussian),
    ];
}
