namespace TexCluster.Client.Commands.Cluster;

internal sealed class ClusterCommand : CommandWithExample
{
    public ClusterCommand()
        : base("cluster", "Start a cluster, or look at one.", "texcluster cluster up --workers 2")
    {
        Add(new UpCommand());
        Add(new SeedCommand());
        Add(new WorkerCommand());
        Add(new InitCommand());
        Add(new StatusCommand());
    }
}
