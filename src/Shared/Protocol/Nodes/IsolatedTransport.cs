using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;
using AkkaTransport = Akka.Remote.Transport.Transport;

namespace TexCluster.Protocol.Nodes;

/// <summary>
/// Akka's TCP transport, kept from stopping the node. It answers any failed outbound TLS handshake, even with a port
/// that merely accepts and closes, by running the coordinated shutdown of its actor system, and no setting prevents
/// that. So it is given an empty actor system whose shutdown does nothing. The node sees only a failed connection.
/// </summary>
internal sealed class IsolatedTransport : AkkaTransport
{
    private const string TcpTransport = "Akka.Remote.Transport.DotNetty.TcpTransport, Akka.Remote";

    private const string EmptySettings = """
        akka {
          actor.provider = local
          scheduler.tick-duration = 1s
          coordinated-shutdown.terminate-actor-system = off
          coordinated-shutdown.run-by-actor-system-terminate = off
        }
        """;

    private readonly AkkaTransport tcp;

    /// <summary>Akka calls this, by the type's name in the settings.</summary>
    public IsolatedTransport(ActorSystem system, Config config)
    {
        (System, Config) = (system, config);

        // Addresses hold the system's name, and its setup holds the certificate.
        var settings = ConfigurationFactory.ParseString(EmptySettings).WithFallback(NodeHosting.Settings);
        var empty = ActorSystem.Create(
            system.Name, system.Settings.Setup.WithSetup(BootstrapSetup.Create().WithConfig(settings)));
        system.WhenTerminated.ContinueWith(_ => empty.Terminate(), TaskScheduler.Default);

        tcp = (AkkaTransport)Activator.CreateInstance(Type.GetType(TcpTransport, throwOnError: true)!, empty, config)!;
        (SchemeIdentifier, MaximumPayloadBytes) = (tcp.SchemeIdentifier, tcp.MaximumPayloadBytes);
    }

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen() => tcp.Listen();

    public override bool IsResponsibleFor(Address remote) => tcp.IsResponsibleFor(remote);

    public override Task<AssociationHandle> Associate(Address remoteAddress) => tcp.Associate(remoteAddress);

    public override Task<bool> Shutdown() => tcp.Shutdown();
}
