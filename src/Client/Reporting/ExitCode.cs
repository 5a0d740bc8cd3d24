namespace TexCluster.Client.Reporting;

/// <summary>How the command ended. Scripts depend on these numbers; a signal gives 128 plus its own.</summary>
internal enum ExitCode
{
    Done = 0,
    Failed = 1,
    BadInput = 2,
    SomeItemsFailed = 3,
    NoCluster = 4,
    HungUp = 129,
    Interrupted = 130,
    Terminated = 143,
}
