using TexCluster.Protocol.Blobs;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Protocol.Wire;

/// <summary>A task as it is sent: its blobs are named by hash, so the hash of the parcel is its identity.</summary>
/// <param name="Kind">Its type's place in <see cref="TaskCatalogue"/>.</param>
internal sealed record TaskParcel(int Kind, BlobId[] Blobs, ReadOnlyMemory<byte> Body)
{
    private static readonly Type[] Types = [.. TaskCatalogue.Types];

    public Type ResultType => Types[Kind].GetInterface(typeof(ITask<>).Name)!.GenericTypeArguments[0];

    public static (byte[] Bytes, PackedBlob[] Blobs) Pack(ITask task)
    {
        var kind = Array.IndexOf(Types, task.GetType());
        if (kind < 0)
        {
            throw new NotSupportedException($"{task.GetType().Name} is not among its method's TaskTypes.");
        }

        var blobs = new List<IBlob>();
        var body = WireWriter.ToBytes(task.GetType(), task, blobs);
        PackedBlob[] packed = [.. blobs.Select(PackedBlob.Of)];
        var parcel = new TaskParcel(kind, [.. packed.Select(blob => blob.Id)], body);
        return (WireWriter.ToBytes(typeof(TaskParcel), parcel), packed);
    }

    public static TaskParcel Read(ReadOnlyMemory<byte> bytes)
    {
        var parcel = new WireReader().Read<TaskParcel>(bytes);
        ModelReader.Require(parcel.Kind >= 0 && parcel.Kind < Types.Length && parcel.Blobs is not null, "a task");
        return parcel;
    }

    /// <param name="blobAt">Gives the blob that has a place in <see cref="Blobs"/>, as a type.</param>
    public ITask Unpack(Func<int, Type, IBlob> blobAt) => (ITask)new WireReader(blobAt).Read(Types[Kind], Body);
}
