using System.Net;

namespace TexCluster.Protocol.Http;

/// <summary>A whole seekable stream as a request's body, with a sign of life for each part that is sent.</summary>
internal sealed class UploadContent(Stream source) : HttpContent
{
    private const int PartBytes = 1 << 18;

    public Action? OnProgress { get; set; }

    protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
        SerializeToStreamAsync(stream, context, CancellationToken.None);

    protected override async Task SerializeToStreamAsync(
        Stream stream, TransportContext? context, CancellationToken cancellationToken)
    {
        source.Position = 0;
        var part = new byte[Math.Clamp(source.Length, 1, PartBytes)];
        while (source.Read(part) is > 0 and var count)
        {
            await stream.WriteAsync(part.AsMemory(0, count), cancellationToken);
            OnProgress?.Invoke();
        }
    }

    protected override bool TryComputeLength(out long length)
    {
        length = source.Length;
        return true;
    }
}
