using System.Diagnostics;
using System.Net;
using TexCluster.Imaging.Codecs;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Tests.Cluster;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Imaging.Codecs.Png;

namespace TexCluster.Tests.Client;

/// <summary>Real processes under <c>ulimit -f</c>.</summary>
public sealed class FileSizeLimitTests : IDisposable
{
    private const string Cause = "outgrew the largest file that is allowed there. Raise the limit";

    /// <summary>Otherwise the runtime keeps its code in a file, and cannot start under a small limit.</summary>
    private static readonly string[] NoCodeFile = ["DOTNET_EnableWriteXorExecute=0"];

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [SkippableTheory]
    [InlineData("synth", "out.png")]
    [InlineData("synth", "out.exr")]
    [InlineData("train", "out.texmodel")]
    public async Task An_output_past_the_limit_is_named_and_the_old_one_stays(string verb, string name)
    {
        await File.WriteAllTextAsync(work.PathOf(name), "old");

        var outcome = await RunAsync(1, "", verb, work.Sample, "-o", work.PathOf(name));

        outcome.AssertError(1, $"{work.PathOf(name)} {Cause}");
        Assert.Equal([name, "sample.png"], work.Files);
        Assert.Equal("old", await File.ReadAllTextAsync(work.PathOf(name)));
    }

    [SkippableFact]
    public async Task A_journal_past_the_limit_is_named()
    {
        // A flat sample has small thumbnails, so the journal is the first to reach the limit.
        var flat = Textures.Draw(new(32, 32), Textures.Rgb, (_, _, _) => 0.5f);
        await File.WriteAllBytesAsync(work.Sample, PngCodecTests.Write(flat, ImageFormat.Png));
        await File.WriteAllTextAsync(work.PathOf("m.csv"), "input,size,seeds\nsample.png,8,1-30");

        var outcome = await RunAsync(8, "", "batch", work.PathOf("m.csv"), "-o", work.PathOf("out"));

        Assert.Contains($".jsonl {Cause}", outcome.Error);
        Assert.DoesNotContain("bug", outcome.Error);
        Assert.DoesNotContain(work.Files, name => name.EndsWith(".tmp", StringComparison.Ordinal));
    }

    [SkippableFact]
    public async Task Redirected_output_past_the_limit_is_no_bug()
    {
        await File.WriteAllBytesAsync(work.PathOf("log"), new byte[4096]);

        (await RunAsync(1, $">> '{work.PathOf("log")}'", "info", work.Sample)).AssertError(1, Cause);
    }

    [SkippableFact]
    public async Task A_seed_node_refuses_an_upload_past_its_limit_and_stays_up()
    {
        Skip.IfNot(File.Exists("/usr/bin/prlimit"), "This needs prlimit.");
        using var cluster = new ProcessCluster();
        await cluster.StartSeedAsync();
        using var limit = Process.Start("/usr/bin/prlimit", [$"--pid={cluster.Seed.Id}", $"--fsize={4 << 20}"]);
        await limit.WaitForExitAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Task<HttpResponseMessage> PutAsync(byte[] blob) =>
            http.PutAsync($"{cluster.Url}{Api.Root}/blobs/{BlobId.Of(blob).Hex}", new ByteArrayContent(blob));

        using var refusal = await PutAsync(new byte[8 << 20]);

        Assert.Equal(HttpStatusCode.InsufficientStorage, refusal.StatusCode);
        Assert.Contains(Cause, await refusal.Content.ReadAsStringAsync());
        Assert.DoesNotContain(Directory.GetFiles(cluster.Blobs), path => new FileInfo(path).Length > 0);
        Assert.Equal(HttpStatusCode.NoContent, (await PutAsync([1])).StatusCode);
    }

    private static async Task<Outcome> RunAsync(int kilobytes, string redirection, params string[] arguments)
    {
        Skip.If(OperatingSystem.IsWindows(), "This needs ulimit.");
        var script = $"ulimit -f {2 * kilobytes}; exec \"$@\" {redirection}";
        using var command = new CommandProcess(["sh", "-c", script, "sh"], NoCodeFile, arguments);
        return await command.FinishAsync();
    }
}
