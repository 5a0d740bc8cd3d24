namespace TexCluster.Client.Batch;

/// <summary>A batch ran to its end, but not every item was made.</summary>
internal sealed class ItemsFailedException(string message) : Exception(message);
