using System.Buffers;
using System.Security.Cryptography;

namespace TexCluster.Protocol.Blobs;

/// <summary>The SHA-256 of some bytes, as <c>sha256sum</c> prints it. It is always safe as a file's name.</summary>
internal sealed record BlobId
{
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789abcdef");

    public BlobId(string hex) => Hex = IsValid(hex) ? hex : throw new InvalidDataException("not a SHA-256");

    public string Hex { get; }

    public static BlobId? Parse(string? text) => IsValid(text) ? new BlobId(text!) : null;

    public static BlobId Of(ReadOnlySpan<byte> bytes) => FromHash(SHA256.HashData(bytes));

    /// <summary>Reads the stream to its end.</summary>
    public static BlobId Of(Stream content) => FromHash(SHA256.HashData(content));

    public static BlobId FromHash(byte[] hash) => new(Convert.ToHexStringLower(hash));

    public override string ToString() => Hex;

    private static bool IsValid(string? text) =>
        text is { Length: 2 * SHA256.HashSizeInBytes } && !text.AsSpan().ContainsAnyExcept(Digits);
}
