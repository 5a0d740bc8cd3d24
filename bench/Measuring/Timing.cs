namespace TexCluster.Bench.Measuring;

/// <summary>The median time of a command's runs, and the most memory that any of them held.</summary>
internal sealed record Timing(double Seconds, long PeakBytes)
{
    public double PeakMegabytes => PeakBytes / 1e6;

    /// <summary>Runs the commands in turn, so that a change in the machine's load falls on all alike.</summary>
    public static Timing[] Interleaved(int repeats, params Invocation[] commands)
    {
        var rounds = new List<Measurement[]>();
        while (rounds.Count < repeats)
        {
            rounds.Add(Array.ConvertAll(commands, command => command.Measure()));
        }

        return [.. commands.Select((_, index) => Of([.. rounds.Select(round => round[index])]))];
    }

    private static Timing Of(Measurement[] runs)
    {
        var seconds = runs.Select(run => run.Seconds).Order().ToArray();
        var median = (seconds[(runs.Length - 1) / 2] + seconds[runs.Length / 2]) / 2;
        return new Timing(median, runs.Max(run => run.PeakBytes));
    }
}
