using System.Runtime.InteropServices;
using TexCluster.Client.Reporting;

namespace TexCluster.Client.Running;

/// <summary>Turns a request to stop into a cancellation, so that unfinished files are removed on the way out.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>SIGXFSZ, on Linux and macOS.</summary>
    private const PosixSignal FileSizeLimitReached = (PosixSignal)25;

    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations = [];

    public CancellationToken Token => source.Token;

    /// <summary>The code that tells a shell which signal stopped the command.</summary>
    public ExitCode ExitCode { get; private set; }

    /// <summary>The exception that stopped the command, if it was not a signal.</summary>
    public Exception? Fault { get; private set; }

    public void ListenForSignals()
    {
        Listen(PosixSignal.SIGINT, ExitCode.Interrupted);
        Listen(PosixSignal.SIGTERM, ExitCode.Terminated);
        Listen(PosixSignal.SIGHUP, ExitCode.HungUp);

        if (!OperatingSystem.IsWindows())
        {
            // Left alone, this signal kills the process in mid-write. Ignored, it makes the write fail.
            registrations.Add(PosixSignalRegistration.Create(FileSizeLimitReached, context => context.Cancel = true));
        }
    }

    /// <summary>Takes an exception that escaped its thread, which would otherwise abort the process.</summary>
    public bool Absorb(Exception fault)
    {
        Fault ??= fault;
        source.Cancel();
        return true;
    }

    public void Dispose()
    {
        registrations.ForEach(registration => registration.Dispose());
        source.Dispose();
    }

    private void Listen(PosixSignal signal, ExitCode exitCode) =>
        registrations.Add(PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            ExitCode = exitCode;
            source.Cancel();
        }));
}
