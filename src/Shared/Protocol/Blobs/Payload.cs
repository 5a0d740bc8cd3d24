namespace TexCluster.Protocol.Blobs;

/// <summary>Bytes in a message where they are few, and otherwise just the id to fetch them by.</summary>
internal sealed record Payload(BlobId Id, byte[]? Inline)
{
    /// <summary>Well inside Akka's frame of 128,000 bytes, and short enough not to hold up heartbeats.</summary>
    public const int MaxInlineBytes = 48_000;

    /// <summary>The most that one task, result or blob may take, since each is held in one array.</summary>
    public const int MaxBytes = 2_000_000_000;

    public static Payload Of(byte[] bytes) => new(BlobId.Of(bytes), bytes.Length <= MaxInlineBytes ? bytes : null);
}
