using System.Collections.Concurrent;
using System.Diagnostics;

namespace TexCluster.Tests.Cluster;

/// <summary>A <c>cluster</c> command as a process of its own, with its log read as it is written.</summary>
internal sealed class NodeProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> log = [];

    public NodeProcess(params string[] arguments)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "texcluster.dll");

        // In this folder, SQLite's native library is where the tests' own list of dependencies puts it.
        var dependencies = Path.ChangeExtension(typeof(NodeProcess).Assembly.Location, ".deps.json");
        string[] words = ["exec", "--depsfile", dependencies, program, "cluster", .. arguments];
        process = Process.Start(new ProcessStartInfo("dotnet", words)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data);
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool IsRunning => !process.HasExited;

    public string[] Log => [.. log.Where(line => line is not null)];

    public async Task<Uri> ReadUrlAsync() => new(
        await process.StandardOutput.ReadLineAsync().WaitAsync(Eventually.Patience)
        ?? throw new InvalidOperationException($"It ended without serving: {string.Join('\n', Log)}"));

    public Task WaitForEventAsync(string name) =>
        Eventually.TrueAsync($"the event {name}", () => Log.Any(line => line.Contains($" event={name}")));

    public void Signal(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {Id}"]);
        kill.WaitForExit();
    }

    public async Task<int> ExitCodeAsync()
    {
        await Eventually.TrueAsync("the process to end", () => process.HasExited);
        return process.ExitCode;
    }

    public Task KillAsync()
    {
        process.Kill();
        return ExitCodeAsync();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Eventually.Patience);
        process.Dispose();
    }
}
