using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Hosting;
using Akka.Remote.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Security;

namespace TexCluster.Protocol.Nodes;

/// <summary>The Akka settings that the seed and the workers share.</summary>
internal static class NodeHosting
{
    public const string SystemName = "texcluster";

    /// <summary>Set to DEBUG, INFO or WARNING to see Akka's own log, which is otherwise off.</summary>
    private const string LogVariable = "TEXCLUSTER_AKKA_LOG";

    public static string Settings => $$"""
        akka {
          loglevel = {{LogLevel}}
          stdout-loglevel = {{LogLevel}}
          log-dead-letters = off
          log-dead-letters-during-shutdown = off
          actor.serializers.json = "{{typeof(MessageSerializer).AssemblyQualifiedName}}"

          # Akka's own thread pools spin while they wait, and its timer wakes often; both take time from computing.
          actor.internal-dispatcher.executor = thread-pool-executor
          remote.default-remote-dispatcher.executor = thread-pool-executor
          remote.backoff-remote-dispatcher.executor = thread-pool-executor
          scheduler.tick-duration = 50ms

          # The command handles signals itself, and a worker outlives many actor systems.
          coordinated-shutdown {
            run-by-clr-shutdown-hook = off
            default-phase-timeout = 2s
            phases.cluster-sharding-shutdown-region.timeout = 2s
            phases.cluster-exiting.timeout = 3s
          }

          remote {
            retry-gate-closed-for = 1s
            flush-wait-on-shutdown = 500ms
            dot-netty.tcp.connection-timeout = 5s
            dot-netty.tcp.batching.enabled = off
          }

          # Akka's defaults suit long-lived services. A job waits on each of these steps when a worker joins or dies.
          cluster {
            gossip-interval = 300ms
            leader-actions-interval = 200ms
            periodic-tasks-initial-delay = 100ms
            unreachable-nodes-reaper-interval = 500ms
            failure-detector.acceptable-heartbeat-pause = 3s
            allow-weakly-up-members = off
            downing-provider-class = "{{typeof(SeedDowning).AssemblyQualifiedName}}"
            singleton.hand-over-retry-interval = 300ms
            singleton.min-number-of-hand-over-retries = 40
            sharding {
              role = {{TaskShards.WorkerRole}}
              state-store-mode = ddata
              distributed-data.durable.keys = []
              retry-interval = 300ms
              waiting-for-state-timeout = 1s
              updating-state-timeout = 1s
              passivate-idle-entity-after = 30s
            }
          }
        }
        """;

    private static string TlsSettings =>
        $"akka.remote.dot-netty.tcp.transport-class = \"{typeof(IsolatedTransport).AssemblyQualifiedName}\"";

    private static string LogLevel => Environment.GetEnvironmentVariable(LogVariable) is { } level
        && level.ToUpperInvariant() is "DEBUG" or "INFO" or "WARNING" ? level.ToUpperInvariant() : "OFF";

    /// <summary>
    /// Each node monitors 9 others, so that heartbeats grow only with the number of nodes. The seed node must monitor
    /// all, since <see cref="DowningPolicy"/> starts from whom it hears.
    /// </summary>
    public static string SettingsOf(string role) => role == TaskShards.SeedRole
        ? $"{Settings}\nakka.cluster.failure-detector.monitored-by-nr-of-members = {int.MaxValue}"
        : Settings;

    /// <summary>Starts an actor system that is ready to join a cluster in a role.</summary>
    public static Task<IHost> StartAsync(string role, NodeAddress address, Credentials? credentials)
    {
        // DotNetty pools buffers in chunks of 8 kB × 2^order for each of its threads: 16 MB, unless told this way.
        // Akka's enable-pooling does not reach them all. A chunk of 1 MB holds many of the largest messages.
        Environment.SetEnvironmentVariable("io.netty.allocator.maxOrder", "7");
        var settings = credentials is null ? SettingsOf(role) : $"{SettingsOf(role)}\n{TlsSettings}";
        return new HostBuilder()
            .ConfigureServices(services => services.AddOwnedLifetime().AddAkka(SystemName, akka => akka
                .WithRemoting(Remoting(address, credentials))
                .WithClustering(new ClusterOptions { Roles = [role] })
                .AddHocon(settings, HoconAddMode.Prepend)))
            .StartAsync();
    }

    /// <summary>Stops a node without taking leave, which needs answers from nodes that may be out of reach.</summary>
    public static async Task AbandonAsync(IHost node)
    {
        await CoordinatedShutdown.Get(node.Services.GetRequiredService<ActorSystem>())
            .Run(CoordinatedShutdown.ClusterDowningReason.Instance, CoordinatedShutdown.PhaseActorSystemTerminate);
        await node.StopAsync();
    }

    /// <summary>Keeps a host from handling signals, which is the command's job.</summary>
    public static IServiceCollection AddOwnedLifetime(this IServiceCollection services) =>
        services.AddSingleton<IHostLifetime, OwnedLifetime>();

    private static RemoteOptions Remoting(NodeAddress address, Credentials? credentials)
    {
        var remoting = new RemoteOptions
        {
            HostName = address.Bound.ToString(),
            PublicHostName = address.Advertised,
            Port = address.Port,
        };
        if (credentials is not null)
        {
            remoting.EnableSsl = true;
            remoting.Ssl = new SslOptions
            {
                X509Certificate = credentials.Certificate,
                RequireMutualAuthentication = true,
                CustomValidator = (peer, _, _, _, _) => credentials.Trusts(peer),
            };
        }

        return remoting;
    }

    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
