using System.Diagnostics;

namespace TexCluster.Bench.Measuring;

/// <summary>A <c>cluster up</c> that is serving.</summary>
internal sealed class LocalCluster : IDisposable
{
    private readonly Process process;

    public LocalCluster(Invocation up)
    {
        var clock = Stopwatch.StartNew();
        process = up.Start();
        var log = process.StandardError.ReadToEndAsync();
        Url = process.StandardOutput.ReadLine() ?? throw new RunFailedException($"`{up}` did not serve:\n{log.Result}");
        SecondsToServe = clock.Elapsed.TotalSeconds;
    }

    public string Url { get; }

    /// <summary>Until all of its workers had joined.</summary>
    public double SecondsToServe { get; }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
