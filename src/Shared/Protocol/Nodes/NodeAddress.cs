using System.Net;
using System.Net.Sockets;
using TexCluster.Imaging;

namespace TexCluster.Protocol.Nodes;

/// <summary>Where a node listens for other nodes, and the name by which they reach it.</summary>
/// <param name="Port">0 for any that is free.</param>
internal sealed record NodeAddress(IPAddress Bound, string Advertised, int Port)
{
    /// <param name="nameForAny">The name to advertise when the host is a wildcard such as 0.0.0.0.</param>
    /// <exception cref="BadInputException">The address is not loopback and there are no credentials.</exception>
    public static NodeAddress Of(string host, int port, bool hasCredentials, Func<string> nameForAny)
    {
        var bound = Resolve(host);
        if (!IPAddress.IsLoopback(bound) && !hasCredentials)
        {
            throw new BadInputException(
                $"{host} can be reached from other machines, so it needs credentials. Make them with "
                + "`texcluster cluster init --host SEED_HOST -o DIR`, then add --credentials DIR.");
        }

        var address = new NodeAddress(
            bound, bound.Equals(IPAddress.Any) || bound.Equals(IPAddress.IPv6Any) ? nameForAny() : host, port);
        address.RequireFree(port, "--akka-port");
        return address;
    }

    /// <summary>The address of this machine from which another is reached. Nothing is sent.</summary>
    public static string Facing(Uri other)
    {
        var target = Resolve(other.IdnHost);
        using var socket = new Socket(target.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        socket.Connect(target, other.Port);
        return ((IPEndPoint)socket.LocalEndPoint!).Address.ToString();
    }

    /// <summary>Akka and Kestrel report a port that they cannot have late, and in many lines.</summary>
    public void RequireFree(int port, string option)
    {
        try
        {
            using var listener = new Socket(Bound.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            listener.Bind(new IPEndPoint(Bound, port));
        }
        catch (SocketException failure)
        {
            throw new BadInputException(
                failure.SocketErrorCode == SocketError.AddressNotAvailable
                    ? $"--host {Bound} is not an address of this machine. Give one of its own, or 0.0.0.0 for all."
                    : $"{option} {port} cannot be used: {failure.Message}. Stop what uses it, or choose another.",
                failure);
        }
    }

    private static IPAddress Resolve(string host)
    {
        try
        {
            return IPAddress.TryParse(host, out var literal)
                ? literal
                : Dns.GetHostAddresses(host).OrderBy(address => address.AddressFamily).First();
        }
        catch (Exception failure) when (failure is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new BadInputException(
                $"the host '{host}' is not known. Check its name, or give its address.", failure);
        }
    }
}
