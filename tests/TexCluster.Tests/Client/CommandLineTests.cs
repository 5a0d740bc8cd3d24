using System.Globalization;
using System.Text.Json;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;
using TexCluster.Client;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;

namespace TexCluster.Tests.Client;

public sealed class CommandLineTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void Synth_doubles_the_sample_and_prints_one_line()
    {
        var outcome = Outcome.Of("synth", work.Sample, "-o", work.Out).AssertDone();

        Assert.Equal(new Size(96, 80), Image.Identify(work.Out).Size());
        Assert.Matches(@"out\.png.* in \d+\.\d\d s$", Assert.Single(outcome.OutputLines));
        Assert.Equal("", outcome.Error);
        Assert.Equal(["out.png", "sample.png"], work.Files);
    }

    [Theory]
    [InlineData("--seed 5")]
    [InlineData("--size 150x70 --no-tile")]
    public void Train_then_render_equals_synth(string options)
    {
        var model = work.PathOf("sample.texmodel");
        var rendered = work.PathOf("rendered.png");

        Outcome.Of("train", work.Sample, "-o", model).AssertDone();
        Outcome.Of(["render", model, "-o", rendered, .. options.Split(' ')]).AssertDone();

        Assert.Equal(work.Synth(options.Split(' ')), File.ReadAllBytes(rendered));
    }

    [Theory]
    [InlineData("--seed 1")]
    [InlineData("--no-tile")]
    public void An_option_changes_the_picture(string options) =>
        Assert.NotEqual(Pixels(work.Synth()), Pixels(work.Synth(options.Split(' '))));

    [Theory]
    [InlineData(0, 0, 1, 1)]
    [InlineData(37, 21, 90, 55)]
    [InlineData(250, 170, 50, 30)]
    public void A_window_equals_the_crop(int x, int y, int width, int height)
    {
        var whole = work.Synth("--size", "300x200");
        var window = work.Synth("--size", "300x200", "--window", $"{x},{y},{width}x{height}");

        Assert.Equal(Pixels(whole, new Rectangle(x, y, width, height)), Pixels(window));
    }

    [Fact]
    public void Threads_change_no_byte()
    {
        var alone = work.Synth("--size", "700x600", "--threads", "1");

        Assert.Equal(alone, work.Synth("--size", "700x600", "--threads", "2"));
        Assert.Equal(alone, work.Synth("--size", "700x600", "--threads", "7"));
    }

    [Theory]
    [InlineData("openjd", "openjd_progress: ", "")]
    [InlineData("tractor", "TR_PROGRESS ", "%")]
    public void Farm_progress_rises_to_100_and_then_comes_the_json(string style, string prefix, string suffix)
    {
        var lines = Outcome.Of("synth", work.Sample, "-o", work.Out, "--json", "--progress", style)
            .AssertDone().OutputLines;

        Assert.All(lines[..^1], line => Assert.Matches($@"^{prefix}\d+{suffix}$", line));
        var percents = lines[..^1]
            .Select(line => int.Parse(line[prefix.Length..^suffix.Length], CultureInfo.InvariantCulture)).ToList();
        Assert.Equal(percents.Distinct().Order(), percents);
        Assert.True(percents.Count > 1);
        Assert.Equal(100, percents[^1]);
        Assert.True(JsonElement.Parse(lines[^1]).GetProperty("seconds").GetDouble() > 0);
    }

    [Fact]
    public void A_terminal_gets_a_bar_unless_quiet()
    {
        string[] synth = ["synth", work.Sample, "-o", work.Out];

        Assert.Contains("\rrendering █", Outcome.OnTerminal(80, synth).AssertDone().Error);
        Assert.Equal(new Outcome(0, "", ""), Outcome.OnTerminal(80, [.. synth, "--quiet"]));
    }

    [Fact]
    public void Info_and_score_print_their_results()
    {
        work.Synth();

        Assert.Contains("48x40", Outcome.Of("info", work.Sample).AssertDone().Output);
        Assert.Contains("realism", Outcome.Of("score", work.Sample, work.Out, "--quiet").AssertDone().Output);
        var json = JsonElement.Parse(Outcome.Of("score", work.Sample, work.Out, "--json").AssertDone().Output);
        Assert.True(json.GetProperty("realism").GetDouble() > 0);
    }

    [Theory]
    [InlineData("synth")]
    [InlineData("render")]
    public void A_bad_input_leaves_the_old_output_as_it_was(string command)
    {
        var damaged = work.PathOf("damaged");
        File.WriteAllText(damaged, "neither an image nor a model");
        File.WriteAllText(work.Out, "old");

        Outcome.Of(command, damaged, "-o", work.Out).AssertError(2, damaged);

        Assert.Equal("old", File.ReadAllText(work.Out));
        Assert.Equal(["damaged", "out.png", "sample.png"], work.Files);
    }

    [Fact]
    public void An_exception_that_escapes_another_thread_ends_the_run_as_a_failure()
    {
        using var error = new StringWriter();
        using var interruption = new Interruption();
        interruption.Absorb(new InsufficientMemoryException());

        var exitCode = CommandLine.Run(
            ["synth", work.Sample, "-o", work.Out], new Terminal(TextWriter.Null, error, () => 0), interruption);

        new Outcome((int)exitCode, "", error.ToString()).AssertError(1, "out of memory");
    }

    [SkippableFact]
    public void Control_characters_in_names_are_spelt_out_in_text_and_kept_in_json()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no such names.");
        var name = work.PathOf("a\u001b[2J\nb é.png");

        Outcome.Of("info", name).AssertError(2, @"a\u001b[2J\u000ab é.png");
        Assert.Contains(@"a\u001b[2J\u000ab é.png", Outcome.Of("synth", work.Sample, "-o", name).AssertDone().Output);

        var json = Assert.Single(Outcome.Of("synth", work.Sample, "-o", name, "--json").AssertDone().OutputLines);
        Assert.DoesNotContain(json, char.IsControl);
        Assert.Equal(name, JsonElement.Parse(json).GetProperty("output").GetString());
    }

    private static byte[] Pixels(byte[] png, Rectangle? crop = null)
    {
        using var image = Image.Load<Rgb24>(png);
        image.Mutate(picture => picture.Crop(crop ?? image.Bounds()));
        var pixels = new byte[3 * image.Width * image.Height];
        image.CopyPixelDataTo(pixels);
        return pixels;
    }
}
