using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Akka.Actor;
using Microsoft.Extensions.DependencyInjection;
using TexCluster.Protocol;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;
using TexCluster.Protocol.Security;

namespace TexCluster.Tests.Client.Cluster;

/// <summary>The commands on a cluster that has HTTPS, a token, and mutual TLS between its nodes.</summary>
public sealed class SecureClusterTests(SecureCluster cluster) : IClassFixture<SecureCluster>, IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Each_command_gives_the_local_bytes_and_summary()
    {
        var model = work.PathOf("a.texmodel");
        await AssertSameAsync(work.Out, "synth", work.Sample, "-o", work.Out, "--size", "203x131", "--seed", "7");
        await AssertSameAsync(null, "score", work.Sample, work.Out, "--seed", "3");
        await AssertSameAsync(model, "train", work.Sample, "-o", model, "--seed", "2");
        await AssertSameAsync(work.Out, "render", model, "-o", work.Out, "--size", "9000", "--window", "8000,5,90x70");
    }

    [SkippableFact]
    public async Task A_user_with_no_home_can_check_the_seeds_certificate()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "This needs user namespaces.");
        using var command = new CommandProcess(
            ["unshare", "--map-user=54321"], ["HOME="],
            "cluster", "status", "--cluster", cluster.Url, "--credentials", cluster.Keys!);

        var outcome = await command.FinishAsync();

        Skip.If(outcome.Error.StartsWith("unshare:", StringComparison.Ordinal), outcome.Error);
        outcome.AssertDone();
    }

    [Fact]
    public async Task A_detached_job_is_listed_fetched_and_shown()
    {
        var id = await cluster.DetachAsync("synth", work.Sample, "-o", work.Out, "--priority", "5");
        Assert.Equal(["sample.png"], work.Files);

        (await cluster.RunAsync("jobs", "get", id, "-o", work.PathOf("a.jpg"))).AssertError(2, "End it in .png");
        (await cluster.RunAsync("jobs", "get", id, "-o", work.PathOf("got.png"))).AssertDone();

        Assert.Equal(work.Synth(), await File.ReadAllBytesAsync(work.PathOf("got.png")));
        Assert.Matches($@"{id} +done \(collected\)", (await cluster.RunAsync("jobs", "list", "--limit", "1")).Output);
        Assert.Matches(@"(?s)priority +5.*WORKER.*127\.0\.0\.1", (await cluster.RunAsync("jobs", "show", id)).Output);
        var status = JsonElement.Parse((await cluster.RunAsync("cluster", "status", "--json")).Output);
        Assert.Equal(Environment.ProcessId, status.GetProperty("workers")[0].GetProperty("pid").GetInt32());
    }

    [Theory]
    [InlineData("synth", "out.png")]
    [InlineData("train", "out.texmodel")]
    [InlineData("render", "out.png")]
    public async Task Bad_input_gets_the_local_message(string command, string output)
    {
        await File.WriteAllBytesAsync(work.Sample, (await File.ReadAllBytesAsync(work.Sample))[..300]);
        string[] arguments = [command, work.Sample, "-o", work.PathOf(output)];

        var outcome = await cluster.RunAsync(arguments);

        outcome.AssertError(2, "sample.png");
        Assert.Equal(Outcome.Of(arguments), outcome);
        Assert.Equal(["sample.png"], work.Files);
    }

    [SkippableFact]
    public async Task A_name_stays_text_and_is_no_path_on_the_seed()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows forbids these names.");
        var input = work.PathOf("a'; DROP TABLE jobs; $(x) \u001b[2J\n石.png");
        File.Copy(work.Sample, input);
        var id = await cluster.DetachAsync("synth", input, "-o", work.PathOf("named/../never.png"));
        File.Delete(input);

        (await cluster.RunAsync("jobs", "get", id, "-o", work.PathOf("got.png"))).AssertDone();

        Assert.Equal(["got.png", "sample.png"], work.Files);
        Assert.Equal(work.Synth(), await File.ReadAllBytesAsync(work.PathOf("got.png")));
        Assert.Contains(@"$(x) \u001b[2J", (await cluster.RunAsync("jobs", "show", id)).Output);
        var json = JsonElement.Parse((await cluster.RunAsync("jobs", "show", id, "--json")).Output);
        Assert.Contains(input, json.GetProperty("request").GetProperty("inputs").EnumerateObject().Select(p => p.Name));
    }

    [Theory]
    [InlineData(CredentialsFolder.TokenFile, "refused the token")]
    [InlineData(CredentialsFolder.AuthorityFile, "not from an authority that is trusted")]
    public async Task A_client_with_a_foreign_file_is_refused(string file, string reason) =>
        (await cluster.RunAsync("jobs", "list", "--credentials", KeysWithForeign(file))).AssertError(4, reason);

    [Theory]
    [InlineData(CredentialsFolder.TokenFile, "refused the token")]
    [InlineData(CredentialsFolder.WorkerFile, "was not issued by the ca.crt")]
    public void A_worker_with_a_foreign_file_is_refused(string file, string reason) =>
        Outcome.Of("cluster", "worker", "--join", cluster.Url, "--credentials", KeysWithForeign(file))
            .AssertError(4, reason);

    [Fact]
    public async Task Only_health_needs_no_token()
    {
        Assert.Equal("ready\n", await cluster.Http.GetStringAsync("health/ready"));
        foreach (var route in new[] { "jobs", "cluster", "openapi.json", "work/blobs/0", "healthy" })
        {
            Assert.Equal(HttpStatusCode.Unauthorized, (await cluster.Http.GetAsync(route)).StatusCode);
        }
    }

    [Theory]
    [InlineData("blobs/0000000000000000000000000000000000000000000000000000000000000000", true, 404)]
    [InlineData("blobs/0", true, 400)]
    [InlineData("blobs/0", false, 401)]
    [InlineData("jobs", true, 405)]
    [InlineData("nothing", true, 404)]
    public async Task An_answer_to_HEAD_has_no_body_over_HTTP_2(string route, bool hasToken, int status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Head, route) { Version = HttpVersion.Version20 };
        request.Headers.Authorization = hasToken ? new("Bearer", cluster.Load(null).Token) : null;

        using var answer = await cluster.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);

        Assert.Equal((status, HttpVersion.Version20), ((int)answer.StatusCode, answer.Version));
        Assert.Equal(0, await (await answer.Content.ReadAsStreamAsync()).ReadAsync(new byte[1]));
    }

    [Theory]
    [InlineData(null, "fingerprint")]
    [InlineData("0.0.1", "and this is 0.0.1")]
    public async Task A_worker_of_another_build_is_refused(string? version, string reason)
    {
        using var seed = new SeedConnection(cluster.Node.Url, cluster.Load(null));

        var refusal = await Assert.ThrowsAsync<ClusterRefusedException>(
            () => seed.JoinAsync(new NodeIdentity(version ?? NodeIdentity.OwnVersion, "0"), default));

        Assert.Contains(reason, refusal.Message);
        Assert.Equal(4, (int)TexCluster.Client.Failure.Of(refusal).ExitCode);
    }

    [Fact]
    public async Task The_Akka_port_answers_only_a_node_with_the_clusters_certificate()
    {
        // The impostor trusts the seed, so only the seed's own check can keep it out.
        var genuine = cluster.Load(CredentialsFolder.WorkerFile);
        var foreign = Credentials.Load(cluster.ForeignKeys, CredentialsFolder.WorkerFile).Certificate;
        var wait = TimeSpan.FromSeconds(4);

        Assert.True(await ReachesCoordinatorAsync(genuine, ServingSeed.Patience));
        Assert.DoesNotContain(true, await Task.WhenAll(
            ReachesCoordinatorAsync(genuine with { Certificate = foreign }, wait),
            ReachesCoordinatorAsync(null, wait)));
    }

    [Fact]
    public async Task The_Akka_port_hangs_up_on_TLS_without_a_certificate()
    {
        using var socket = new TcpClient();
        await socket.ConnectAsync(IPAddress.Loopback, Address.Parse(cluster.Node.Coordinator.SeedAddress).Port.Value);
        await using var tls = new SslStream(socket.GetStream());

        await Assert.ThrowsAnyAsync<IOException>(async () =>
        {
            await tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
            {
                TargetHost = "localhost",
                CertificateChainPolicy = cluster.Load(null).Policy,
            });
            await tls.ReadExactlyAsync(new byte[1]).AsTask().WaitAsync(TimeSpan.FromSeconds(10));
        });
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Credentials_survive_an_editor_that_adds_a_mark_and_CRLF(string encoding)
    {
        var copy = Directory.CreateDirectory(work.PathOf("keys")).FullName;
        foreach (var file in Directory.GetFiles(cluster.Keys))
        {
            var text = $"\n{File.ReadAllText(file)}\n".ReplaceLineEndings("\r\n");
            File.WriteAllText(Path.Combine(copy, Path.GetFileName(file)), text, Encoding.GetEncoding(encoding));
        }

        Assert.Equal(cluster.Load(CredentialsFolder.SeedFile), Credentials.Load(copy, CredentialsFolder.SeedFile));
    }

    [Fact]
    public void Init_never_replaces_credentials() =>
        Outcome.Of("cluster", "init", "--host", "localhost", "-o", cluster.Keys).AssertError(2, "never replaced");

    private async Task<bool> ReachesCoordinatorAsync(Credentials credentials, TimeSpan wait)
    {
        using var node = await NodeHosting.StartAsync(
            TaskShards.WorkerRole, new NodeAddress(IPAddress.Loopback, "127.0.0.1", 0), credentials);
        var path = cluster.Node.Coordinator.ActorAddress;
        Task found = node.Services.GetRequiredService<ActorSystem>()
            .ActorSelection(credentials is null ? path.Replace("akka.ssl.", "akka.") : path).ResolveOne(wait);
        await Task.WhenAny(found);
        await NodeHosting.AbandonAsync(node);
        return found.IsCompletedSuccessfully;
    }

    private string KeysWithForeign(string foreign)
    {
        var copy = Directory.CreateDirectory(work.PathOf("keys")).FullName;
        foreach (var name in Directory.GetFiles(cluster.Keys).Select(Path.GetFileName))
        {
            File.Copy(
                Path.Combine(name == foreign ? cluster.ForeignKeys : cluster.Keys, name), Path.Combine(copy, name));
        }

        return copy;
    }

    private async Task AssertSameAsync(string output, params string[] arguments)
    {
        var remote = (await cluster.RunAsync([.. arguments, "--json"])).AssertDone();
        var bytes = output is null ? null : await File.ReadAllBytesAsync(output);
        var local = Outcome.Of([.. arguments, "--json"]).AssertDone();

        Assert.Equal(output is null ? null : await File.ReadAllBytesAsync(output), bytes);
        Assert.Equal(FactsOf(local), FactsOf(remote));
    }

    private static string[] FactsOf(Outcome outcome) =>
    [
        .. JsonElement.Parse(outcome.Output).EnumerateObject()
            .Where(fact => fact.Name is not ("id" or "seconds")).Select(fact => fact.ToString()),
    ];
}
