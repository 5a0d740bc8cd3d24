namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;

/// <summary>
/// The moments of all layers when one exemplar leads and the others follow it. From them the contrast of any weighted
/// sum is known without looking at it.
/// </summary>
/// <param name="Means">By input, then channel.</param>
/// <param name="Covariances">By band, channel, input and input.</param>
internal sealed record LayerMoments(double[] Means, double[] Covariances);
