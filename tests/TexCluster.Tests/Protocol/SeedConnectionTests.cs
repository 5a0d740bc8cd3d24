using System.Net;
using System.Net.Sockets;
using System.Text;
using TexCluster.Imaging;
using TexCluster.Protocol;
using TexCluster.Protocol.Http;

namespace TexCluster.Tests.Protocol;

public class SeedConnectionTests
{
    [Theory]
    [InlineData("https://farm01", "add :7070")]
    [InlineData("https://farm01:7070", "cluster seed")]
    [InlineData("http://127.0.0.1:7070", "cluster up")]
    public void The_remedy_for_a_missing_seed_fits_its_URL(string url, string remedy) =>
        Assert.Contains(remedy, SeedConnection.RemedyFor(new Uri(url)));

    /// <summary>The type decides the exit code, and whether a client or a worker tries again.</summary>
    [Theory]
    [InlineData(400, typeof(BadInputException))]
    [InlineData(401, typeof(ClusterRefusedException))]
    [InlineData(408, typeof(SeedUnreachableException))]
    [InlineData(503, typeof(SeedUnreachableException))]
    [InlineData(507, typeof(IOException))]
    public async Task A_status_says_whose_fault_it_is(int status, Type expected)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        using var seed = new SeedConnection(new Uri($"http://{server.LocalEndpoint}"), null);
        var asking = seed.StatusAsync(default);

        using var connection = await server.AcceptTcpClientAsync();
        var problem = $$"""{"title":"t","status":{{status}},"detail":"d"}""";
        await connection.Client.ReceiveAsync(new byte[4096]);
        await connection.Client.SendAsync(Encoding.ASCII.GetBytes(
            $"HTTP/1.1 {status} t\r\nContent-Type: application/problem+json\r\n"
            + $"Content-Length: {problem.Length}\r\n\r\n{problem}"));

        await Assert.ThrowsAsync(expected, () => asking);
    }
}
