using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace TexCluster.Bench.Measuring;

/// <summary>What one process cost, and what it printed.</summary>
internal sealed record Measurement(double Seconds, long PeakBytes, string Output);

/// <summary>A program and its arguments.</summary>
internal sealed record Invocation(string Program, IReadOnlyList<string> Arguments)
{
    /// <summary>The system forgets a process's peak memory when it exits, so that is read while it runs.</summary>
    private static readonly TimeSpan MemoryInterval = TimeSpan.FromMilliseconds(20);

    public int? OpenMpThreads { get; init; }

    /// <summary>Settings of .NET that are switched off, such as <c>TieredCompilation</c>.</summary>
    public IReadOnlyList<string> RuntimeSwitchesOff { get; init; } = [];

    public Measurement Measure()
    {
        var clock = Stopwatch.StartNew();
        using var process = Start();
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        var peak = 0L;
        while (!process.WaitForExit(MemoryInterval))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        var seconds = clock.Elapsed.TotalSeconds;
        var printed = output.Result + errors.Result;
        return process.ExitCode == 0
            ? new Measurement(seconds, peak, printed)
            : throw new RunFailedException($"`{this}` exited with code {process.ExitCode}:\n{printed}");
    }

    public override string ToString() => string.Join(' ', [Program, .. Arguments]);

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            // It has just exited.
            return 0;
        }
    }

    public Process Start()
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Measure this machine, even where the user has a cluster set up.
        start.Environment.Remove("TEXCLUSTER_CLUSTER");
        if (OpenMpThreads is { } threads)
        {
            start.Environment["OMP_NUM_THREADS"] = threads.ToString(CultureInfo.InvariantCulture);
        }

        foreach (var name in RuntimeSwitchesOff)
        {
            start.Environment[$"DOTNET_{name}"] = "0";
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new RunFailedException($"cannot start {Program}: {failure.Message}", failure);
        }
    }
}
