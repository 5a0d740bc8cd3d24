using TexCluster.Protocol.Http;
using TexCluster.Seed.Dashboard;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Tests.Seed.Dashboard;

public sealed class HistoryTests
{
    private static readonly DateTimeOffset Start = DateTimeOffset.UnixEpoch;

    [Fact]
    public void Throughput_counts_each_task_once_as_workers_leave_and_rejoin()
    {
        var history = new ThroughputHistory(Start);
        history.Add(Start.AddSeconds(2), [Worker("a", 10), Worker("b", 6)]);
        history.Add(Start.AddSeconds(4), [Worker("a", 14)]);
        history.Add(Start.AddSeconds(8), [Worker("a", 2), Worker("b", 2)]);

        Assert.Equal([8, 2, 1], history.Read().Select(point => point.TasksPerSecond));
    }

    [Fact]
    public void Convergence_takes_only_marginal_errors_and_each_once()
    {
        var history = new ConvergenceHistory();
        double?[] errors = [null, 0.25, 0.25];
        foreach (var error in errors)
        {
            history.Add("job", new StageProgress("training", 1, 2, MarginalError: error));
        }

        Assert.Equal([new ConvergencePoint(0.5, 0.25)], history.Read("job"));
    }

    [Fact]
    public void Neither_history_grows_without_bound()
    {
        var (throughput, convergence) = (new ThroughputHistory(Start), new ConvergenceHistory());
        for (var step = 1; step <= 5000; step++)
        {
            throughput.Add(Start.AddSeconds(step), []);
            convergence.Add("long", new StageProgress("training", step, 5000, MarginalError: 0.1));
            convergence.Add($"{step}", new StageProgress("training", 1, 1, MarginalError: 0.1));
        }

        Assert.Equal(ThroughputHistory.MaxPoints, throughput.Read().Length);
        Assert.InRange(convergence.Read("long").Length, ConvergenceHistory.MaxPoints / 2, ConvergenceHistory.MaxPoints);
        Assert.Empty(convergence.Read("1"));
    }

    private static WorkerStatus Worker(string name, long completed) => new(name, 1, 1, false, completed, []);
}
