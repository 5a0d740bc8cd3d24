using TexCluster.Protocol.Wire;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Tests.Fixtures;

/// <summary>Sends every task and result through its wire form, as a cluster does, but in this process.</summary>
internal sealed class WireExecutor : IExecutor
{
    private readonly List<ShardKey> shards = [];

    public int Capacity => 5;

    public IProgress<StageProgress> Progress { get; } = new Progress<StageProgress>();

    /// <summary>The keys of the tasks so far.</summary>
    public ShardKey[] Shards
    {
        get
        {
            lock (shards)
            {
                return [.. shards];
            }
        }
    }

    public Task<TResult> RunAsync<TResult>(ITask<TResult> task)
    {
        var (bytes, blobs) = TaskParcel.Pack(task);
        lock (shards)
        {
            shards.Add(task.Shard);
        }

        return Task.Run(() =>
        {
            var parcel = TaskParcel.Read(bytes);
            var result = parcel.Unpack((place, type) => blobs[place].Unpack(type)).Run(default);
            return ResultParcel.Unpack<TResult>(ResultParcel.Pack(parcel.ResultType, result).Bytes);
        });
    }
}
