using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Sliced;

/// <summary>Random sets of unit vectors, the Ω_k of Rabin et al. 2011.</summary>
internal static class Directions
{
    /// <summary>A draw that leaves less than this outside the span of the others is drawn again.</summary>
    private const double LeastSquaredNorm = 1e-6;

    /// <summary>As many as docs/transport.md says that a reported distance is measured on.</summary>
    private const int UnseenCount = 64;

    /// <summary>Those on which to measure a descent that drew its own from the same generator.</summary>
    public static Points Unseen(int dimension, Rng rng) => Random(UnseenCount, dimension, rng.For("distance"));

    /// <summary>An orthonormal basis, uniform over all of them: Gram-Schmidt on normal vectors.</summary>
    public static Points Basis(int dimension, Rng rng) => Orthonormal(dimension, dimension, rng);

    /// <summary>
    /// Independent bases one after another, the last cut short. Each direction is uniform on the sphere, and together
    /// they cover it more evenly than independent ones do.
    /// </summary>
    public static Points Random(int count, int dimension, Rng rng)
    {
        var directions = Points.Allocate(count, dimension);
        for (var first = 0; first < count; first += dimension)
        {
            var size = Math.Min(dimension, count - first);
            Orthonormal(size, dimension, rng.For(first)).Values.CopyTo(directions.Range(first, size));
        }

        return directions;
    }

    private static Points Orthonormal(int count, int dimension, Rng rng)
    {
        var vectors = new double[count * dimension];
        var drawn = new float[dimension];
        for (var (done, draw) = (0, 0); done < count; draw++)
        {
            Normal.Fill(rng.For(draw), 0, drawn);
            var vector = vectors.Row(done, dimension);
            for (var k = 0; k < dimension; k++)
            {
                vector[k] = drawn[k];
            }

            for (var earlier = 0; earlier < done; earlier++)
            {
                var other = vectors.Row(earlier, dimension);
                Rows.AddScaled(vector, other, -Rows.Dot(vector, other));
            }

            if (Rows.Dot(vector, vector) is > LeastSquaredNorm and var squaredNorm)
            {
                var norm = Math.Sqrt(squaredNorm);
                foreach (ref var value in vector)
                {
                    value /= norm;
                }

                done++;
            }
        }

        return new Points(dimension, Rows.ToSingle(vectors));
    }
}
