namespace TexCluster.Transport.Randomness;

internal static class Sampling
{
    /// <summary>
    /// Distinct indices below a total, in rising order: all of them if there are few enough, and otherwise one at
    /// random from each of so many equal runs.
    /// </summary>
    public static int[] Spread(Rng rng, int count, int total)
    {
        var picked = new int[Math.Min(count, total)];
        for (var i = 0; i < picked.Length; i++)
        {
            var (first, end) = ((int)((long)total * i / picked.Length), (int)((long)total * (i + 1) / picked.Length));
            picked[i] = first + rng.Below(i, end - first);
        }

        return picked;
    }
}
