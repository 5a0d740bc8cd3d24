namespace TexCluster.Imaging;

/// <summary>
/// A fault in what the user supplied, which no retry can cure. The message is shown as it is: it names the file or
/// option, the cause and the remedy.
/// </summary>
internal class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
