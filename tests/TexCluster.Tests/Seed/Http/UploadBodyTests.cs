using System.IO.Pipelines;
using TexCluster.Seed.Http;
using TexCluster.Seed.Jobs;

namespace TexCluster.Tests.Seed.Http;

public class UploadBodyTests
{
    private readonly Pipe body = new(new PipeOptions(pauseWriterThreshold: 2, resumeWriterThreshold: 1));

    [Fact]
    public async Task A_sender_that_falls_silent_is_given_up()
    {
        var copying = UploadBody.CopyAsync(body.Reader, Stream.Null, TimeSpan.FromMilliseconds(20), default);
        await body.Writer.WriteAsync(new byte[1]);

        Assert.Equal(408, (await Assert.ThrowsAsync<ProblemException>(() => copying)).Status);
    }

    [Fact]
    public async Task A_full_disk_is_reported_once_the_sender_has_finished()
    {
        using var disk = new FullDisk();
        var copying = UploadBody.CopyAsync(body.Reader, disk, Timeout.InfiniteTimeSpan, default);

        // Each write waits until it has been read.
        for (var part = 0; part < 3; part++)
        {
            await body.Writer.WriteAsync(new byte[10]).AsTask().WaitAsync(TimeSpan.FromMinutes(1));
        }

        Assert.False(copying.IsCompleted);
        await body.Writer.CompleteAsync();
        Assert.Equal("full", (await Assert.ThrowsAsync<IOException>(() => copying)).Message);
    }

    private sealed class FullDisk : MemoryStream
    {
        private const int NoSpace = 28;

        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("full", NoSpace);
    }
}
