namespace TexCluster.Imaging.Files;

/// <summary>A write went past the limit on a file's size that the process or the file system has.</summary>
/// <param name="name">What to call the file in the message.</param>
internal sealed class FileTooLargeException(string name, Exception cause) : IOException(
    $"{name} outgrew the largest file that is allowed there. Raise the limit on file size (ulimit -f), "
    + "or write to another disk.",
    cause)
{
    /// <summary>.NET reports EFBIG as a bad argument, and only the message tells it from one.</summary>
    public static bool IsCause(Exception failure) => failure is ArgumentOutOfRangeException
        && failure.Message.Contains("too large for the file", StringComparison.Ordinal);
}
