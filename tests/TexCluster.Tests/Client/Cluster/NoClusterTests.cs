using System.Net;
using System.Net.Sockets;

namespace TexCluster.Tests.Client.Cluster;

public sealed class NoClusterTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void With_no_seed_the_exit_code_is_4()
    {
        // Bound but not listening, so that nothing else can be there.
        using var port = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        port.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var url = $"http://{port.LocalEndPoint}";

        Outcome.Of("synth", work.Sample, "-o", work.Out, "--cluster", url).AssertError(4, "cluster up");
        Outcome.Of("cluster", "status", "--cluster", url).AssertError(4, url);
        Assert.Equal(["sample.png"], work.Files);
    }

    /// <summary>No machine has this address (RFC 5737), so nothing would listen even without the check.</summary>
    [Fact]
    public void A_seed_beyond_loopback_needs_credentials() =>
        Outcome.Of("cluster", "seed", "--host", "192.0.2.1", "--port", "0", "--data", work.PathOf("data"))
            .AssertError(2, "cluster init");

    [SkippableFact]
    public async Task A_local_run_loads_neither_Akka_nor_a_web_server()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "This reads /proc.");
        using var command = new CommandProcess(
            [], [], "synth", work.Sample, "-o", work.Out, "--size", "4096x65536", "--progress", "plain");
        await command.WaitForErrorLineAsync("rendering 0%");

        var loaded = await File.ReadAllTextAsync($"/proc/{command.Id}/maps");

        Assert.Contains("TexCluster.Synthesis.dll", loaded);
        Assert.DoesNotMatch(@"/(Akka|Microsoft\.AspNetCore|Microsoft\.Data)[\w.]*\.dll", loaded);
    }
}
