using System.Diagnostics;
using System.Text.Json;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Scoring;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Scoring;

public sealed class ReferenceScoreTests
{
    private const string Python = "/usr/bin/python3";

    /// <summary>Relative and absolute slack. Sampled figures draw other samples than the reference does.</summary>
    private static readonly Dictionary<string, (double Relative, double Absolute)> Slack = new()
    {
        ["realism"] = (0.06, 0),
        ["coverage"] = (0.06, 0),
        ["sharpness"] = (0.001, 0),
        ["colour"] = (0.15, 0),
        ["copied"] = (0, 0.15),
        ["seam"] = (0.001, 0),
        ["order"] = (0.01, 0),
    };

    [SkippableTheory]
    [InlineData("leaves.png", "moss.png")]
    [InlineData("tiles.png", "brick.png")]
    public void The_figures_track_those_of_the_reference_script(string name, string intruder)
    {
        var path = Checkout.Shared($"exemplars/{name}");
        Skip.IfNot(File.Exists(Python) && Run("-c", "import numpy, PIL").Succeeded, "NumPy or Pillow is absent.");
        using var scratch = new ScratchFolder();
        var output = Splice(Read(path), Read(Checkout.Shared($"exemplars/{intruder}")));
        using (var file = File.Create(scratch.PathOf("output.png")))
        {
            ImageFormats.Write(output, ImageFormat.Png, file);
        }

        var json = Run(Checkout.Shared("tools/score.py"), path, scratch.PathOf("output.png"), "--json").Output;
        var reference = JsonSerializer.Deserialize<Dictionary<string, double?>>(json.Replace("NaN", "null"));

        var facts = Scorer.Score(Read(path), output, CancellationToken.None).ToFacts();
        Assert.All(Slack.Keys.Select(figure => facts.Single(fact => fact.Name == figure)), fact =>
        {
            var expected = reference[fact.Name] ?? -1;
            var slack = (Slack[fact.Name].Relative * Math.Abs(expected)) + Slack[fact.Name].Absolute;
            Assert.Equal(expected, fact.Number ?? -1, slack);
        });
    }

    /// <summary>Half of one image over half of another, so that no figure is at its best or worst.</summary>
    private static Image Splice(Image upper, Image lower)
    {
        var spliced = upper.Crop(Window.Whole(upper.Size));
        for (var y = upper.Height / 2; y < upper.Height; y++)
        {
            lower.Row(y).CopyTo(spliced.Row(y));
        }

        return spliced;
    }

    private static Image Read(string path)
    {
        using var file = File.OpenRead(path);
        return ImageDecoder.Decode(path, file);
    }

    private static (bool Succeeded, string Output) Run(params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(Python, arguments) { RedirectStandardOutput = true });
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode == 0, output);
    }
}
