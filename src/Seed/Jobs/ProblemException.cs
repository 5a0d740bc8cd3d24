namespace TexCluster.Seed.Jobs;

/// <summary>A refusal with its HTTP status. The message names the cause and the remedy.</summary>
internal sealed class ProblemException(int status, string message) : Exception(message)
{
    public static ProblemException OverBudget => new(
        507,
        "the seed node's store is full of what jobs still need. Wait for those that run, fetch finished ones with "
        + "`texcluster jobs get`, give them up with `jobs cancel`, or raise the seed node's --store-budget.");

    public int Status => status;
}
