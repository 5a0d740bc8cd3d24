namespace TexCluster.Transport.Mixtures;

/// <param name="LogLikelihood">The mean over the samples at the last E step, which the last M step improved on.</param>
internal sealed record MixtureFit(Mixture Mixture, int Iterations, double LogLikelihood, bool Converged);
