using System.Buffers;
using System.IO.Pipelines;
using TexCluster.Imaging.Files;
using TexCluster.Seed.Jobs;
using TexCluster.Seed.Storage;

namespace TexCluster.Seed.Http;

/// <summary>
/// Reads an upload. Kestrel's own limit is on the mean rate, 240 bytes a second, so a sender that vanished after 100 MB
/// would keep its connection and its temporary for five days.
/// </summary>
internal static class UploadBody
{
    /// <param name="silence">How long nothing may arrive.</param>
    public static async Task CopyAsync(PipeReader body, Stream target, TimeSpan silence, CancellationToken aborted)
    {
        try
        {
            await CopyWhileHeardAsync(body, target, silence, aborted);
        }
        catch (IOException failure) when (StorageFailure.IsDiskFull(failure) || failure is FileTooLargeException)
        {
            // Kestrel hangs up on an unread body after 5 s, and a sender that is still sending then misses the answer.
            await CopyWhileHeardAsync(body, Stream.Null, silence, aborted);
            throw;
        }
    }

    private static async Task CopyWhileHeardAsync(
        PipeReader body, Stream target, TimeSpan silence, CancellationToken aborted)
    {
        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        try
        {
            for (var isWhole = false; !isWhole;)
            {
                watchdog.CancelAfter(silence);
                var read = await body.ReadAsync(watchdog.Token);
                watchdog.CancelAfter(Timeout.InfiniteTimeSpan);
                Write(body, read.Buffer, target);
                isWhole = read.IsCompleted;
            }
        }
        catch (OperationCanceledException) when (watchdog.IsCancellationRequested && !aborted.IsCancellationRequested)
        {
            throw new ProblemException(408, $"the upload stood still for {silence.TotalSeconds} s. Send it again.");
        }
    }

    private static void Write(PipeReader body, ReadOnlySequence<byte> parts, Stream target)
    {
        try
        {
            foreach (var part in parts)
            {
                target.Write(part.Span);
            }
        }
        finally
        {
            body.AdvanceTo(parts.End);
        }
    }
}
