using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Neighbours;

internal static class PrincipalAxes
{
    /// <summary>Any orthonormal axes give true bounds, so a rough estimate only costs a little speed.</summary>
    private const int MaxSamples = 2048;

    /// <summary>The axes and energies of a cloud about the origin.</summary>
    public static Spectrum Of(Points cloud)
    {
        var samples = Sampling.Spread(Rng.FromSeed(0), MaxSamples, cloud.Count);
        var columns = Points.Allocate(cloud.Dimension, samples.Length);
        for (var i = 0; i < samples.Length; i++)
        {
            var point = cloud[samples[i]];
            for (var k = 0; k < point.Length; k++)
            {
                columns.Values[(k * samples.Length) + i] = point[k];
            }
        }

        var moments = new float[cloud.Dimension * cloud.Dimension];
        Gemm.Multiply(columns.Values, new Panels(columns.Values, samples.Length), moments);
        return SymmetricEigen.Decompose(Array.ConvertAll(moments, moment => (double)moment / samples.Length));
    }
}
