namespace TexCluster.Seed.Storage;

/// <summary>The job store cannot be trusted. The message has no path, since it is also shown without a token.</summary>
internal sealed class DamagedStoreException(string cause, Exception? inner = null) : IOException(
    $"the seed node's jobs.db is damaged: {cause.TrimEnd('.')}. Stop the seed node. {Remedy}", inner)
{
    public const string Remedy =
        "Restore its --data folder from a back-up, or move that folder away to start with no jobs.";

    public string Cause => cause.TrimEnd('.');
}
