using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Microsoft.Extensions.DependencyInjection;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;
using TexCluster.Worker.Computing;

namespace TexCluster.Worker.Membership;

/// <summary>
/// One stay in the cluster. A node that was downed may never return, so each has its own actor system.
/// </summary>
internal static class WorkerSession
{
    /// <summary>Shorter than the 30 s after which Kubernetes and many farms follow SIGTERM with SIGKILL.</summary>
    private static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(20);

    public static async Task RunAsync(
        WorkerOptions options, NodeAddress address, Admission admission, TaskRunner runner, NodeLog log,
        CancellationToken stop)
    {
        using var host = await NodeHosting.StartAsync(TaskShards.WorkerRole, address, options.Credentials);
        var system = host.Services.GetRequiredService<ActorSystem>();
        var cluster = Cluster.Get(system);
        cluster.Join(Address.Parse(admission.Seed));

        var session = new SessionState(TaskShards.NameOf(cluster.SelfUniqueAddress), options.Threads, log);
        var link = system.ActorOf(Props.Create(() => new CoordinatorLink(session, admission.Coordinator)), "link");
        var shards = new TaskShards();
        link.Tell(new CoordinatorLink.RegionStarted(await ClusterSharding.Get(system).StartAsync(
            TaskShards.TypeName,
            Props.Create(() => new TaskEntity(session, runner, link)),
            ClusterShardingSettings.Create(system),
            shards,
            shards,
            PoisonPill.Instance)));

        using (stop.Register(() => link.Tell(new CoordinatorLink.Drain(DrainLimit))))
        {
            await Task.WhenAny(session.Ended, system.WhenTerminated);
        }

        session.RevokeAll();
        if (session.Ended.IsCompleted && await session.Ended == SessionEnd.Drained)
        {
            await host.StopAsync(CancellationToken.None);
        }
        else
        {
            log.Write("left-cluster", ("reason", ReasonFor(session, admission, stop)));
            await NodeHosting.AbandonAsync(host);
        }
    }

    private static string ReasonFor(SessionState session, Admission admission, CancellationToken stop) =>
        stop.IsCancellationRequested ? "asked to stop"
        : session.HasJoined ? "lost the seed node"
        : $"could not join {admission.Seed}; every node must be able to reach the Akka port of every other";
}
