namespace TexCluster.Client.Commands.Jobs;

internal sealed class JobsCommand : CommandWithExample
{
    public JobsCommand()
        : base("jobs", "Look after the jobs on a cluster.", "texcluster jobs list")
    {
        Add(new ListCommand());
        Add(new OneJobCommand("show", "Show a job, and which workers ran its shards."));
        Add(new GetCommand());
        Add(new OneJobCommand("cancel", "Stop a job, or give up the result of a finished one."));
        Add(new OneJobCommand("retry", "Run a failed or cancelled job again."));
    }
}
