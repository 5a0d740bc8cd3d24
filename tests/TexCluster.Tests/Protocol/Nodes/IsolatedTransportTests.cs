using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Akka.Actor;
using Microsoft.Extensions.DependencyInjection;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;
using TexCluster.Protocol.Security;
using TexCluster.Tests.Cluster;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Protocol.Nodes;

public sealed class IsolatedTransportTests : IDisposable
{
    private static readonly NodeAddress Loopback = new(IPAddress.Loopback, "127.0.0.1", 0);

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_node_outlives_whatever_answers_at_a_dead_peers_port()
    {
        var (own, foreign) = (Issue("own"), Issue("foreign"));
        using var node = await NodeHosting.StartAsync(TaskShards.SeedRole, Loopback, own);
        using var peer = await NodeHosting.StartAsync(TaskShards.WorkerRole, Loopback, own);
        var system = node.Services.GetRequiredService<ActorSystem>();
        Func<Stream, Task>[] answers =
        [
            _ => Task.CompletedTask,
            stream => stream.WriteAsync("HTTP/1.1 502 Bad Gateway\r\n\r\n"u8.ToArray()).AsTask(),
            stream => new SslStream(stream).AuthenticateAsServerAsync(foreign.Certificate),
        ];

        await Task.WhenAll(answers.Select(answer => FailHandshakeAsync(system, answer)));

        Assert.Null(CoordinatedShutdown.Get(system).ShutdownReason);
        var address = Akka.Cluster.Cluster.Get(peer.Services.GetRequiredService<ActorSystem>()).SelfAddress;
        await system.ActorSelection($"{address}/system/cluster").ResolveOne(Eventually.Patience);
        await Task.WhenAll(NodeHosting.AbandonAsync(node), NodeHosting.AbandonAsync(peer));
    }

    /// <summary>Ends when the node connects again, which shows that it has dealt with the first failure.</summary>
    private static async Task FailHandshakeAsync(ActorSystem system, Func<Stream, Task> answer)
    {
        using var port = new TcpListener(IPAddress.Loopback, 0);
        port.Start();
        var dead = system.ActorSelection($"akka.ssl.tcp://{system.Name}@{port.LocalEndpoint}/user");
        Task ConnectedAsync() => Eventually.TrueAsync("a connection", () =>
        {
            dead.Tell("anything");
            return port.Pending() || CoordinatedShutdown.Get(system).ShutdownReason is not null;
        });

        await ConnectedAsync();
        if (port.Pending())
        {
            using var connection = await port.AcceptTcpClientAsync();
            var failure = await Record.ExceptionAsync(() => answer(connection.GetStream()));
            Assert.True(failure is null or IOException or AuthenticationException);
        }

        await ConnectedAsync();
    }

    private Credentials Issue(string name)
    {
        CredentialsFolder.Create(scratch.PathOf(name), ["127.0.0.1"]);
        return Credentials.Load(scratch.PathOf(name), CredentialsFolder.WorkerFile);
    }
}
