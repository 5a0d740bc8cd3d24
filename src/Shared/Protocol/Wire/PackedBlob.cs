using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;
using TexCluster.Protocol.Blobs;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Protocol.Wire;

/// <summary>A blob as it is sent. Its bytes depend on its type too, so that an id stands for one value.</summary>
internal sealed record PackedBlob(BlobId Id, ReadOnlyMemory<byte> Bytes)
{
    /// <summary>A blob is packed once, however many tasks use it, and its bytes live as long as it does.</summary>
    private static readonly ConditionalWeakTable<IBlob, PackedBlob> Packed = [];

    public static PackedBlob Of(IBlob blob) => Packed.GetValue(blob, Pack);

    public static PackedBlob Of(ReadOnlyMemory<byte> bytes) => new(BlobId.Of(bytes.Span), bytes);

    /// <param name="blobType">A <see cref="Blob{T}"/>.</param>
    public IBlob Unpack(Type blobType)
    {
        var (tag, value) = new WireReader().Read<Tagged>(Bytes);
        ModelReader.Require(tag == TagOf(blobType), "a blob's type");

        var blob = (IBlob)Activator.CreateInstance(
            blobType, new WireReader().Read(blobType.GenericTypeArguments[0], value))!;
        Packed.Add(blob, this);
        return blob;
    }

    private static PackedBlob Pack(IBlob blob)
    {
        var value = WireWriter.ToBytes(blob.GetType().GenericTypeArguments[0], blob.Value);
        return Of(WireWriter.ToBytes(typeof(Tagged), new Tagged(TagOf(blob.GetType()), value)));
    }

    private static uint TagOf(Type blobType) => Crc32.HashToUInt32(Encoding.UTF8.GetBytes(blobType.ToString()));

    private sealed record Tagged(uint Tag, ReadOnlyMemory<byte> Value);
}
