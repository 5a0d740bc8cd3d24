namespace TexCluster.Transport.Mixtures;

/// <param name="Components">The most to fit. One that accounts for no point is dropped.</param>
/// <param name="Regularization">What is added to each covariance's diagonal.</param>
/// <param name="Tolerance">EM stops when the mean log-likelihood changes by less.</param>
internal sealed record EmSettings(int Components, double Regularization, double Tolerance, int MaxIterations)
{
    /// <summary>
    /// The most that components × dimension² may be: an E step's sums hold half as many floats for each block.
    /// </summary>
    public const long MaxCovarianceValues = 1 << 22;

    /// <summary>Whether <see cref="Regularization"/> is a part of each column's typical variance.</summary>
    public bool IsRelative { get; init; }
}
