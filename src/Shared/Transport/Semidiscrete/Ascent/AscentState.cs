namespace TexCluster.Transport.Semidiscrete.Ascent;

/// <summary>
/// One cluster's ASGD between two samples, in lazy form. A step adds its share ν_j to every potential and takes the
/// whole from one, so ṽ_j = Base_j + ν_j × Climb, and a step changes a single entry.
/// </summary>
/// <param name="Base">The starting potential, less the steps that the child won.</param>
/// <param name="Refund">Each of those steps times the visits before it, which it must not count for in the
/// mean.</param>
/// <param name="Climb">The sum of all steps.</param>
/// <param name="ClimbSum">The sum of <paramref name="Climb"/> over all visits.</param>
/// <param name="Anchor">The climb at which the potentials were last rounded to floats.</param>
internal sealed record AscentState(
    double[] Base, double[] Refund, long Visits, double Climb, double ClimbSum, double Anchor)
{
    public static AscentState At(ReadOnlySpan<float> potentials) =>
        new(Array.ConvertAll(potentials.ToArray(), v => (double)v), new double[potentials.Length], 0, 0, 0, 0);

    /// <summary>The mean of replicas that have had as many visits.</summary>
    public static AscentState Mean(AscentState[] replicas)
    {
        return replicas[0] with { Base = MeanOf(state => state.Base), Refund = MeanOf(state => state.Refund) };

        double[] MeanOf(Func<AscentState, double[]> part) =>
            [.. part(replicas[0]).Select((_, j) => replicas.Sum(state => part(state)[j]) / replicas.Length)];
    }

    /// <summary>The mean v of the iterates ṽ, which is the algorithm's answer.</summary>
    public float[] Average(double[] shares) =>
        [.. Base.Select((v, j) => (float)(v + ((Refund[j] + (shares[j] * ClimbSum)) / Math.Max(1, Visits))))];

    /// <summary>The same iterate, with the mean of the iterates since an earlier state as the mean of all.</summary>
    public AscentState Forget(AscentState earlier, double[] shares)
    {
        return Visits == earlier.Visits ? this : this with { Refund = [.. Refund.Select(RefundOf)] };

        double RefundOf(double refund, int j)
        {
            var (all, early) = (SumOf(j, shares[j]), earlier.SumOf(j, shares[j]));
            return refund + ((all - early) * Visits / (Visits - earlier.Visits)) - all;
        }
    }

    private double SumOf(int child, double share) => (Base[child] * Visits) + Refund[child] + (share * ClimbSum);
}
