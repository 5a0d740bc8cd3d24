using TexCluster.Imaging;
using TexCluster.Imaging.Files;

namespace TexCluster.Synthesis.Execution;

/// <summary>Why work failed, in words for the user. Unlike an exception, it can be stored and sent.</summary>
/// <param name="BadInput">Whether the user's input is the cause, so that no retry can help.</param>
internal sealed record Fault(string Message, bool BadInput = false)
{
    public static Fault Of(Exception exception) => exception switch
    {
        _ when RanOutOfMemory(exception) =>
            new("out of memory. Use fewer --threads or a smaller input, or close other programs."),
        BadInputException => new(exception.Message, BadInput: true),
        AggregateException { InnerException: { } first } => Of(first),
        _ when FileTooLargeException.IsCause(exception) =>
            Of(new FileTooLargeException("a log or other redirected output", exception)),
        IOException or UnauthorizedAccessException => new(exception.Message),
        _ => new(
            $"texcluster failed with {exception.GetType().Name}: {exception.Message.TrimEnd('.')}. "
            + "This is a bug; please report it with the command and its input."),
    };

    /// <summary>An exception of which <see cref="Of"/> gives this fault back.</summary>
    public Exception ToException() => BadInput ? new BadInputException(Message) : new IOException(Message);

    /// <summary>Decoders and static constructors wrap the cause in exceptions of their own.</summary>
    private static bool RanOutOfMemory(Exception? exception) =>
        exception is OutOfMemoryException || (exception is not null && RanOutOfMemory(exception.InnerException));
}
