using TexCluster.Synthesis.Execution;

namespace TexCluster.Protocol.Wire;

/// <summary>A task's result as it is sent and stored: whole, with its blobs inside.</summary>
internal sealed record ResultParcel(ReadOnlyMemory<byte>[] Blobs, ReadOnlyMemory<byte> Body)
{
    public static (byte[] Bytes, IReadOnlyList<IBlob> Blobs) Pack(Type type, object result)
    {
        var blobs = new List<IBlob>();
        var body = WireWriter.ToBytes(type, result, blobs);
        var parcel = new ResultParcel([.. blobs.Select(blob => PackedBlob.Of(blob).Bytes)], body);
        return (WireWriter.ToBytes(typeof(ResultParcel), parcel), blobs);
    }

    public static TResult Unpack<TResult>(ReadOnlyMemory<byte> bytes)
    {
        var (blobs, body) = new WireReader().Read<ResultParcel>(bytes);
        return new WireReader((place, type) => PackedBlob.Of(blobs[place]).Unpack(type)).Read<TResult>(body);
    }
}
