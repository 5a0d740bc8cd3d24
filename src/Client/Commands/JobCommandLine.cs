using System.CommandLine;
using System.Diagnostics;
using TexCluster.Client.Reporting;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Client.Commands;

/// <summary>The command line of one kind of job. Its flags come from that kind's options.</summary>
internal sealed class JobCommandLine : RunnableCommand
{
    private readonly JobCommand kind;
    private readonly JobFlags flags;

    public JobCommandLine(JobCommand kind)
        : base(kind.Name, kind.Summary, kind.Example)
    {
        (this.kind, flags) = (kind, new JobFlags(this, kind, kind.AllOptions));
        if (ReferenceEquals(kind, JobCommands.Info))
        {
            Add(Running.Json);
        }
        else
        {
            Running.AddTo(this);
        }
    }

    /// <summary>The options that say where the job runs and what is shown meanwhile.</summary>
    public RunOptions Running { get; } = new();

    public JobSpec Read(ParseResult parsed) => kind.Parse(flags.Read(parsed));

    public override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var spec = Read(parsed);
        var style = Running.ReadReportStyle(parsed);
        var job = spec.CreateJob();

        JobReport report;
        using (var progress = ProgressDisplay.For(Running.ReadProgressStyle(parsed), terminal, kind.TrainingPercent))
        {
            var runner = Running.ReadRunner(parsed, spec, line => progress.Interrupt(() => terminal.Complain(line)));
            report = runner.Run(job, progress, cancellation);
            progress.Complete();
        }

        var wroteFiles = job.Outputs.Count > 0 && !Running.Detaches(parsed);
        new ReportWriter(terminal, style).Write(report, wroteFiles, Stopwatch.GetElapsedTime(started));
    }
}
