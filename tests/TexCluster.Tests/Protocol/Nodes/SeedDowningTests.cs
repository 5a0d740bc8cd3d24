using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Akka.Remote.Transport;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;
using TexCluster.Tests.Cluster;
using AkkaCluster = Akka.Cluster.Cluster;

namespace TexCluster.Tests.Protocol.Nodes;

/// <summary>Real actor systems with the nodes' own settings, on a transport that can drop what they send.</summary>
[Collection(nameof(ProcessFaultTests))]
public sealed class SeedDowningTests : IAsyncLifetime
{
    /// <summary>More than the 9 that an Akka node monitors by default.</summary>
    private const int Workers = 12;

    private readonly List<AkkaCluster> nodes = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Task.WhenAll(nodes.Select(node => CoordinatedShutdown.Get(node.System)
        .Run(CoordinatedShutdown.UnknownReason.Instance, CoordinatedShutdown.PhaseActorSystemTerminate)));

    [Fact]
    public async Task Of_twelve_workers_only_the_one_that_is_partly_cut_off_goes_though_it_is_the_oldest()
    {
        var seed = Start(TaskShards.SeedRole);
        var oldest = Start(TaskShards.WorkerRole);
        await AllUpAsync();
        var others = Enumerable.Range(1, Workers - 1).Select(_ => Start(TaskShards.WorkerRole)).ToList();
        await AllUpAsync();
        await Eventually.TrueAsync(
            "the seed node to monitor every worker",
            () => nodes.Skip(1).All(worker => seed.FailureDetector.IsMonitoring(worker.SelfAddress)));

        var transport = ((IRemoteActorRefProvider)oldest.System.Provider).Transport;
        foreach (var other in others.TakeLast(Workers / 2))
        {
            Assert.True(await transport.ManagementCommand(
                new SetThrottle(other.SelfAddress, ThrottleTransportAdapter.Direction.Both, Blackhole.Instance)));
        }

        await Eventually.TrueAsync(
            "the cluster to settle", () => seed.State is { Members.Count: <= Workers, Unreachable.Count: 0 });
        Assert.Equal(
            others.Append(seed).Select(node => node.SelfUniqueAddress).Order(),
            seed.State.Members.Where(member => member.Status == MemberStatus.Up)
                .Select(member => member.UniqueAddress).Order());
    }

    private AkkaCluster Start(string role)
    {
        var node = AkkaCluster.Get(ActorSystem.Create(NodeHosting.SystemName, $$"""
            {{NodeHosting.SettingsOf(role)}}
            akka.actor.provider = cluster
            akka.cluster.roles = [{{role}}]
            akka.remote.dot-netty.tcp { hostname = "127.0.0.1", port = 0, applied-adapters = [trttl] }
            """));
        nodes.Add(node);
        node.Join(nodes[0].SelfAddress);
        return node;
    }

    private Task AllUpAsync() => Eventually.TrueAsync("all to join", () => nodes.TrueForAll(
        node => node.State.Members.Count(member => member.Status == MemberStatus.Up) == nodes.Count));
}
