using TexCluster.Transport.Mixtures;

namespace TexCluster.Transport;

/// <summary>A fitted mixture, and how far EM converged.</summary>
public sealed class MixtureFitResult
{
    internal MixtureFitResult(MixtureFit fit)
    {
        Mixture = new GaussianMixture(fit.Mixture);
        (Iterations, LogLikelihood, Converged) = (fit.Iterations, fit.LogLikelihood, fit.Converged);
    }

    /// <summary>The mixture.</summary>
    public GaussianMixture Mixture { get; }

    /// <summary>The iterations run.</summary>
    public long Iterations { get; }

    /// <summary>The mean over the samples at the last E step, which the last M step improved on.</summary>
    public double LogLikelihood { get; }

    /// <summary>Whether that changed by less than <see cref="MixtureFitOptions.Tolerance"/>.</summary>
    public bool Converged { get; }
}
