using TexCluster.Client;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Tests.Client.Running;

public sealed class LocalRunnerTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void Cancelling_does_not_wait_for_a_plan_that_never_looks()
    {
        using var cancellation = new CancellationTokenSource();
        var release = new TaskCompletionSource();

        var stopped = Record.Exception(() => RunHalfway(
            () =>
            {
                cancellation.Cancel();
                release.Task.Wait();
            },
            cancellation.Token));

        Assert.IsAssignableFrom<OperationCanceledException>(stopped);
        Assert.Equal(["sample.png"], work.Files);
        release.SetResult();
    }

    [SkippableFact]
    public void A_full_disk_is_a_failure_that_names_the_output_and_leaves_nothing()
    {
        Skip.IfNot(File.Exists("/dev/full"), "This needs /dev/full.");

        var failure = Failure.Of(Record.Exception(() => RunHalfway(() => File.WriteAllText("/dev/full", "x"))));

        Assert.Equal(ExitCode.Failed, failure.ExitCode);
        Assert.StartsWith($"the disk is full, so {work.Out}", failure.Message);
        Assert.Equal(["sample.png"], work.Files);
    }

    [Fact]
    public void A_bug_is_a_failure_without_a_stack_trace()
    {
        var failure = Failure.Of(Record.Exception(() => RunHalfway(() => throw new ArithmeticException("Odd."))));

        Assert.Equal(ExitCode.Failed, failure.ExitCode);
        Assert.Contains("ArithmeticException: Odd. This is a bug", failure.Message);
        Assert.Equal(["sample.png"], work.Files);
    }

    private void RunHalfway(Action mishap, CancellationToken cancellation = default)
    {
        using var progress = new ProgressDisplay();
        new LocalRunner(1).Run(new HalfwayJob(work.Out, mishap), progress, cancellation);
    }

    /// <summary>Starts its output, then meets a mishap.</summary>
    private sealed record HalfwayJob(string Output, Action Mishap) : IJob
    {
        public IReadOnlyList<string> Inputs => [];

        public IReadOnlyList<string> Outputs => [Output];

        public void Validate()
        {
        }

        public Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
        {
            files.CreateOutput(Output).WriteByte(1);
            Mishap();
            return Task.FromResult(new JobReport("done", []));
        }
    }
}
