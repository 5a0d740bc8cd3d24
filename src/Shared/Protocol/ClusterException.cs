namespace TexCluster.Protocol;

/// <summary>The cluster cannot be used. The message is shown as it is.</summary>
internal abstract class ClusterException(string message, Exception? cause) : IOException(message, cause);

/// <summary>The seed did not answer, which waiting may cure.</summary>
internal sealed class SeedUnreachableException(string message, Exception? cause = null)
    : ClusterException(message, cause);

/// <summary>The credentials or the versions do not match, which waiting cannot cure.</summary>
internal sealed class ClusterRefusedException(string message, Exception? cause = null)
    : ClusterException(message, cause);
