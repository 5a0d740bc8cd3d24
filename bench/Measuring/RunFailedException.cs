namespace TexCluster.Bench.Measuring;

/// <summary>A measured command did not start or did not succeed, so its time would mean nothing.</summary>
internal sealed class RunFailedException(string message, Exception? cause = null) : Exception(message, cause);
