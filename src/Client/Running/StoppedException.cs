namespace TexCluster.Client.Running;

/// <summary>Says how things stand after a signal stopped a command that keeps what it has finished.</summary>
internal sealed class StoppedException(string message) : OperationCanceledException(message);
