using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.PixelFormats;

namespace TexCluster.Tests.Client;

public sealed class GuideCommandTests : IDisposable
{
    private static readonly Rgb24 Red = new(220, 20, 20), Green = new(20, 160, 40), Blue = new(0, 0, 255);

    private readonly Workspace work = new();

    public GuideCommandTests()
    {
        Paint("from.png", (x, y) => x + (y / 3) < 40 ? Red : Green);
        Paint("to.png", (_, y) => y < 25 ? Red : Green);
    }

    public void Dispose() => work.Dispose();

    [Fact]
    public void The_noise_of_a_jpeg_file_makes_no_labels_and_no_warning()
    {
        foreach (var name in new[] { "from", "to" })
        {
            using var map = Image.Load(work.PathOf($"{name}.png"));
            map.SaveAsJpeg(work.PathOf($"{name}.jpg"), new JpegEncoder { Quality = 70 });
        }

        var outcome = Synth("--guide from.jpg to.jpg").AssertDone();

        Assert.Contains("70x50 8-bit RGB, 2 labels, seamless", outcome.Output);
        Assert.Equal("", outcome.Error);
    }

    [Fact]
    public void A_colour_that_the_samples_map_lacks_is_named_with_what_stands_in_for_it()
    {
        Paint("stray.png", (x, _) => x < 14 ? new Rgb24(255, 140, 0) : Green);

        var warning = Synth("--guide from.png stray.png").AssertDone().Error;

        Assert.Matches("^warning: (19|20)% of .*stray.png is #ff8c00, .* lacks, so it is drawn as #dc1414", warning);
    }

    [Theory]
    [InlineData("--guide from.png", "--guide names 1 file. Name 2")]
    [InlineData("--guide from.png to.png --guide from.png to.png", "--guide names 4 files. Name 2")]
    [InlineData("--guide from.png to.png blue.png", "did not expect")]
    [InlineData("--guide from.png none.png", "none.png does not exist")]
    [InlineData("--guide blue.png to.png", "blue.png is #0000ff all over")]
    [InlineData("--guide from.png blue.png", "blue.png is painted in #0000ff, but")]
    [InlineData("--guide from.png to.png --method gmm", "cannot follow --guide. Use --method coherent")]
    [InlineData("--guide from.png to.png --window 0,0,80x10", "outside the 70x50 texture")]
    public void Bad_input_is_refused_with_its_cause(string options, string words)
    {
        Paint("blue.png", (_, _) => Blue);

        Synth(options).AssertError(2, words);
        Assert.False(File.Exists(work.Out));
    }

    private Outcome Synth(string options) => Outcome.Of(
    [
        "synth", work.Sample, "-o", work.Out,
        .. options.Split(' ').Select(word => word.Contains('.') ? work.PathOf(word) : word),
    ]);

    private void Paint(string name, Func<int, int, Rgb24> colour)
    {
        using var map = new Image<Rgb24>(70, 50);
        for (var at = 0; at < map.Width * map.Height; at++)
        {
            map[at % map.Width, at / map.Width] = colour(at % map.Width, at / map.Width);
        }

        map.SaveAsPng(work.PathOf(name));
    }
}
