using System.CommandLine;
using System.Diagnostics;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Commands;

/// <summary>A command that turns its arguments into a job. Running and reporting are the same for all.</summary>
internal abstract class JobCommand(string name, string description, string example)
    : CommandWithExample(name, description, example)
{
    /// <summary>The options that say where the job runs and what is shown meanwhile.</summary>
    protected RunOptions Running { get; } = new();

    /// <summary>How much of a farm's one percentage stands for training.</summary>
    protected virtual int TrainingPercent => 0;

    public void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var job = CreateJob(parsed);
        var runner = Running.ReadRunner(parsed);
        var style = Running.ReadReportStyle(parsed);
        job.Validate();

        JobReport report;
        using (var progress = ProgressDisplay.For(Running.ReadProgressStyle(parsed), terminal, TrainingPercent))
        {
            report = runner.Run(job, progress, cancellation);
            progress.Complete();
        }

        new ReportWriter(terminal, style).Write(job, report, Stopwatch.GetElapsedTime(started));
    }

    protected abstract IJob CreateJob(ParseResult parsed);
}
