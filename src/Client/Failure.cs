using TexCluster.Imaging;

namespace TexCluster.Client;

/// <summary>What the user is told about an exception.</summary>
internal readonly record struct Failure(ExitCode ExitCode, string Message)
{
    public static Failure Of(Exception exception) => exception switch
    {
        _ when RanOutOfMemory(exception) => new(
            ExitCode.Failed,
            "out of memory. Use fewer --threads or a smaller input, or close other programs."),
        BadInputException => new(ExitCode.BadInput, exception.Message),
        AggregateException { InnerException: { } first } => Of(first),
        IOException or UnauthorizedAccessException => new(ExitCode.Failed, exception.Message),
        _ => new(
            ExitCode.Failed,
            $"texcluster failed with {exception.GetType().Name}: {exception.Message.TrimEnd('.')}. "
            + "This is a bug; please report it with the command and its input."),
    };

    /// <summary>Decoders and static constructors wrap the cause in exceptions of their own.</summary>
    private static bool RanOutOfMemory(Exception? exception) =>
        exception is OutOfMemoryException || (exception is not null && RanOutOfMemory(exception.InnerException));
}
