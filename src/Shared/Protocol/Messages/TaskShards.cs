using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;

namespace TexCluster.Protocol.Messages;

/// <summary>
/// How tasks are sharded. An entity is a shard key, and each worker hosts one shard, which has its name. Hashing keys
/// onto shards would leave workers idle, so the coordinator binds each key to a shard when it is first needed.
/// </summary>
internal sealed class TaskShards : IMessageExtractor, IShardAllocationStrategy
{
    public const string TypeName = "tasks";
    public const string WorkerRole = "worker";
    public const string SeedRole = "seed";

    /// <summary>Unique to one life of a node, so that a worker that rejoins gets a new shard.</summary>
    public static string NameOf(UniqueAddress node) =>
        $"{node.Address.Host}:{node.Address.Port}-{node.Uid & 0xFFFF:x4}";

    public string? EntityId(object message) => (message as IShardMessage)?.Key.ToString();

    public object EntityMessage(object message) => message;

    public string? ShardId(object message) => (message as IShardMessage)?.Worker;

    public string ShardId(string entityId, object? messageHint = null) => ((IShardMessage)messageHint!).Worker;

    /// <summary>
    /// A worker asks for its own shard before anyone else knows of it. The proxy asks first only after the allocations
    /// were lost; if the shard's worker has gone, any region will do, and ignores what it is sent.
    /// </summary>
    public Task<IActorRef> AllocateShard(
        IActorRef requester, string shardId, IImmutableDictionary<IActorRef, IImmutableList<string>> regions)
    {
        bool IsNamed(Address node) => shardId.StartsWith($"{node.Host}:{node.Port}-", StringComparison.Ordinal);

        return Task.FromResult(regions.ContainsKey(requester)
            ? requester
            : regions.Keys.FirstOrDefault(region => IsNamed(region.Path.Address))
                ?? regions.Keys.OrderBy(region => region.Path.Address.HasGlobalScope).First());
    }

    public Task<IImmutableSet<string>> Rebalance(
        IImmutableDictionary<IActorRef, IImmutableList<string>> regions, IImmutableSet<string> rebalancing) =>
        Task.FromResult<IImmutableSet<string>>(ImmutableHashSet<string>.Empty);
}
