namespace TexCluster.Transport.Mixtures;

/// <param name="Covariance">Symmetric and positive semi-definite, row by row.</param>
internal sealed record Gaussian(double[] Mean, double[] Covariance)
{
    public int Dimension => Mean.Length;
}

/// <param name="Weights">They sum to 1.</param>
internal sealed record Mixture(double[] Weights, Gaussian[] Components)
{
    public int Dimension => Components[0].Dimension;
}
