using System.Diagnostics;

namespace TexCluster.Tests.Client;

/// <summary>The built command as a process of its own.</summary>
internal sealed class CommandProcess : IDisposable
{
    /// <summary>Only ends a test that hangs.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process process;

    /// <param name="launcher">A program, with its arguments, that runs the command; or nothing.</param>
    /// <param name="variables">Assignments such as <c>NAME=value</c>.</param>
    public CommandProcess(string[] launcher, string[] variables, params string[] arguments)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "texcluster.dll");
        string[] words = [.. launcher, "dotnet", program, .. arguments];
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var variable in variables.Select(assignment => assignment.Split('=')))
        {
            start.Environment[variable[0]] = variable[1];
        }

        process = Process.Start(start);
    }

    public int Id => process.Id;

    public Stream Input => process.StandardInput.BaseStream;

    public static async Task<Outcome> RunAsync(string[] variables, params string[] arguments)
    {
        using var command = new CommandProcess([], variables, arguments);
        return await command.FinishAsync();
    }

    public async Task WaitForErrorLineAsync(string line)
    {
        while (await process.StandardError.ReadLineAsync().WaitAsync(Patience) is var read && read != line)
        {
            Assert.True(read is not null, $"The command ended before it said '{line}'.");
        }
    }

    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {process.Id}"]);
        await kill.WaitForExitAsync();
    }

    public async Task<Outcome> FinishAsync()
    {
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync().WaitAsync(Patience);
        return new Outcome(process.ExitCode, await output, await error);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
