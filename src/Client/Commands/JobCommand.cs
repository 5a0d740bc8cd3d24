using System.CommandLine;
using System.Diagnostics;
using TexCluster.Client.Reporting;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Commands;

/// <summary>A command that turns its arguments into a job. Running and reporting are the same for all.</summary>
internal abstract class JobCommand(string name, string description, string example)
    : RunnableCommand(name, description, example)
{
    /// <summary>The options that say where the job runs and what is shown meanwhile.</summary>
    public RunOptions Running { get; } = new();

    /// <summary>How much of a farm's one percentage stands for training.</summary>
    protected virtual int TrainingPercent => 0;

    public override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var job = CreateJob(parsed);
        var style = Running.ReadReportStyle(parsed);
        job.Validate();

        JobReport report;
        using (var progress = ProgressDisplay.For(Running.ReadProgressStyle(parsed), terminal, TrainingPercent))
        {
            var runner = Running.ReadRunner(parsed, line => progress.Interrupt(() => terminal.Complain(line)));
            report = runner.Run(job, progress, cancellation);
            progress.Complete();
        }

        var wroteFiles = job.Outputs.Count > 0 && !Running.Detaches(parsed);
        new ReportWriter(terminal, style).Write(report, wroteFiles, Stopwatch.GetElapsedTime(started));
    }

    public abstract IJob CreateJob(ParseResult parsed);
}
