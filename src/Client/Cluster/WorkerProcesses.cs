using System.Diagnostics;
using TexCluster.Client.Reporting;

namespace TexCluster.Client.Cluster;

/// <summary>
/// The workers of <c>cluster up</c>. Each ends when the pipe from this process closes, however it closes.
/// </summary>
internal sealed class WorkerProcesses : IDisposable
{
    /// <summary>How <c>cluster up</c> takes its workers with it, even when it is killed.</summary>
    public const string ExitWithInput = "--exit-with-input";

    private readonly List<Process> processes = [];

    public bool AnyExited => processes.Any(process => process.HasExited);

    public void Start(int count, Uri seed, int threads, string blobs)
    {
        // Under `dotnet texcluster.dll` the process is the .NET host, which must be told what to run.
        var program = Environment.ProcessPath!;
        string[] assembly =
            Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(Build).Assembly.Location] : [];
        string[] arguments =
        [
            .. assembly, "cluster", "worker", "--join", seed.ToString(), "--threads", $"{threads}", "--blobs", blobs,
            ExitWithInput,
        ];
        for (var i = 0; i < count; i++)
        {
            processes.Add(Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardInput = true })!);
        }
    }

    /// <summary>
    /// There is nothing to drain: the seed is stopping too, and replays unfinished jobs at its next start.
    /// </summary>
    public void Dispose()
    {
        processes.ForEach(process => process.Kill());
        foreach (var process in processes)
        {
            process.WaitForExit();
            process.Dispose();
        }
    }
}
