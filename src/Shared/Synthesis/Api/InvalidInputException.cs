namespace TexCluster;

/// <summary>
/// A file, a sample or a model cannot be used as asked, and trying again will not help. The message is the one that the
/// <c>texcluster</c> command gives: it names the cause and the remedy, and calls options by their flags.
/// </summary>
public sealed class InvalidInputException : Exception
{
    internal InvalidInputException(string message, Exception? cause)
        : base(message, cause)
    {
    }
}
