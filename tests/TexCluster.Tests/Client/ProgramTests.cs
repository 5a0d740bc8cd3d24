using System.Runtime.InteropServices;
using System.Text.Json;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client;

/// <summary>What only a real process shows: signals, pipes and the runtime's switches.</summary>
public sealed class ProgramTests : IDisposable
{
    /// <summary>A test run started in the background would otherwise pass on its deafness to some signals.</summary>
    private static readonly string[] HearingSignals = ["env", "--default-signal"];

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task An_error_reaches_the_shell() =>
        (await CommandProcess.RunAsync([], "info", work.PathOf("absent.png"))).AssertError(2, "does not exist");

    [SkippableTheory]
    [InlineData("DOTNET_EnableAVX512=0", 256)]
    [InlineData("DOTNET_EnableAVX2=0", 128)]
    [InlineData("DOTNET_EnableHWIntrinsic=0", 0)]
    public async Task Narrower_vectors_change_no_byte(string variable, int widestBits)
    {
        Skip.If(widestBits > 0 && RuntimeInformation.ProcessArchitecture != Architecture.X64, "This is an x64 switch.");

        // With no vectors at all the runtime emulates them, very slowly.
        using var sized = widestBits == 0 ? new Workspace(19, 17) : new Workspace();
        var size = widestBits == 0 ? "43x35" : "203x131";
        var narrow = sized.PathOf("narrow.png");

        var outcome = await CommandProcess.RunAsync(
            [variable], "synth", sized.Sample, "-o", narrow, "--size", size, "--json");

        var report = JsonElement.Parse(outcome.AssertDone().Output);
        Assert.InRange(report.GetProperty("vector_bits").GetInt32(), 0, widestBits);
        Assert.Equal(sized.Synth("--size", size), await File.ReadAllBytesAsync(narrow));
    }

    [SkippableTheory]
    [InlineData("bricks", "courses")]
    [InlineData("bark", "separate elements")]
    public async Task Narrower_vectors_change_no_byte_of_elements(string sample, string found)
    {
        Skip.If(RuntimeInformation.ProcessArchitecture != Architecture.X64, "This is an x64 switch.");
        var (wide, narrow) = (work.PathOf("wide.png"), work.PathOf("narrow.png"));
        string[] words = ["synth", Checkout.PathOf($"samples/{sample}.png"), "--size", "400x300", "-o"];

        Outcome.Of([.. words, wide]).AssertDone();
        var outcome = await CommandProcess.RunAsync(["DOTNET_EnableAVX2=0"], [.. words, narrow]);

        Assert.Contains(found, outcome.AssertDone().Output);
        Assert.Equal(await File.ReadAllBytesAsync(wide), await File.ReadAllBytesAsync(narrow));
    }

    [SkippableTheory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    [InlineData("HUP", 129)]
    public async Task A_signal_stops_a_render_and_leaves_the_old_output(string signal, int exitCode)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "This needs signals and GNU env.");
        await File.WriteAllTextAsync(work.Out, "old");
        using var command = new CommandProcess(
            HearingSignals, [], "synth", work.Sample, "-o", work.Out, "--size", "4096x65536", "--progress", "plain");
        await command.WaitForErrorLineAsync("rendering 0%");

        await command.SignalAsync(signal);

        Assert.Equal(exitCode, (await command.FinishAsync()).ExitCode);
        Assert.Equal(["out.png", "sample.png"], work.Files);
        Assert.Equal("old", await File.ReadAllTextAsync(work.Out));
    }

    [SkippableFact]
    public async Task An_input_may_be_a_pipe()
    {
        Skip.If(OperatingSystem.IsWindows(), "This needs /dev/stdin.");
        var piped = work.PathOf("piped.png");
        using var command = new CommandProcess([], [], "synth", "/dev/stdin", "-o", piped);

        await command.Input.WriteAsync(await File.ReadAllBytesAsync(work.Sample));
        command.Input.Close();

        (await command.FinishAsync()).AssertDone();
        Assert.Equal(work.Synth(), await File.ReadAllBytesAsync(piped));
    }

    [SkippableTheory]
    [InlineData("info /dev/stdin")]
    [InlineData("score /dev/stdin /dev/stdin")]
    public async Task A_pipe_serves_a_command_that_reads_its_input_twice(string line)
    {
        Skip.If(OperatingSystem.IsWindows(), "This needs /dev/stdin.");
        using var command = new CommandProcess([], [], line.Split(' '));

        await command.Input.WriteAsync(await File.ReadAllBytesAsync(work.Sample));
        command.Input.Close();

        var fromFile = Outcome.Of(line.Replace("/dev/stdin", work.Sample).Split(' ')).AssertDone().Output;
        Assert.Equal(fromFile.Replace(work.Sample, "/dev/stdin"), (await command.FinishAsync()).AssertDone().Output);
    }

    [Fact]
    public async Task A_tiny_WebP_too_large_for_the_memory_is_refused_before_it_is_decoded()
    {
        var path = work.PathOf("vast.webp");
        await File.WriteAllBytesAsync(path, [.. "RIFF\x12\0\0\0WEBPVP8L\x06\0\0\0/"u8, 0xFF, 0xFF, 0xFF, 0x0F, 0]);

        var outcome = await CommandProcess.RunAsync(["DOTNET_GCHeapHardLimit=0x8000000"], "info", path);

        outcome.AssertError(2, "WebP of 16384x16384; reading it needs about 5120 MB");
    }

    [Fact]
    public async Task Running_out_of_memory_is_a_failure_that_leaves_nothing()
    {
        var outcome = await CommandProcess.RunAsync(
            ["DOTNET_GCHeapHardLimit=0x800000"], "synth", work.Sample, "-o", work.Out, "--size", "65536");

        outcome.AssertError(1, "out of memory");
        Assert.Equal(["sample.png"], work.Files);
    }
}
