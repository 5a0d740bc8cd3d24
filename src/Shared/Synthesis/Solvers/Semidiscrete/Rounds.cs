namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <summary>Cuts a fit's samples into rounds, after each of which its state is stored and its error shown.</summary>
internal static class Rounds
{
    /// <summary>This bounds a task's memory, and what a crash can lose.</summary>
    private const long MostSamples = 1 << 20;

    /// <summary>The first is short, since the subtrees wait for it to be routed. Then each is a quarter.</summary>
    public static (long First, long End)[] Of(long iterations)
    {
        var count = Math.Max(4, (iterations + MostSamples - 1) / MostSamples);
        long[] ends =
            [0, iterations / count / 4, .. Enumerable.Range(1, (int)count).Select(i => iterations * i / count)];
        return [.. ends.Zip(ends.Skip(1)).Where(round => round.Second > round.First)];
    }
}
