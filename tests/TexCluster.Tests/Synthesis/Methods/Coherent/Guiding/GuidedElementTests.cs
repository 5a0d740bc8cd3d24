using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Synthesis.Methods.Coherent.Elements;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Guiding;

/// <summary>A drawn wall's tone names its elements, of which every fifth is painted white.</summary>
public class GuidedElementTests
{
    private static readonly PixelFormat Grey = new(1, SampleType.UInt8);
    private static readonly Size Small = new(DrawnWall.Side, DrawnWall.Side), Wide = new(960, 480);

    [Theory]
    [InlineData("Running", false, true)]
    [InlineData("Running", true, false)]
    [InlineData("Ashlar", false, true)]
    public async Task Each_element_is_whole_and_has_the_label_at_its_middle(string name, bool upright, bool tile)
    {
        var wall = DrawnWall.Named(name);
        var sample = wall.Draw(upright, channels: 1);

        var (picture, warnings) = await RunAsync(sample, Fifths(sample), Map(Wide, Shapes), new(null, null, tile, 1));

        var tones = SamplesOf(picture);
        var raised = Draw(Wide, Grey with { Channels = 2 }, (x, y, at) => tones[(y * Wide.Width) + x] * (1 + (2 * at)));
        var faces = Face.In(raised, upright)
            .FindAll(face => tile || face.Bounds.Within(Window.Whole(new(480, 960)).Grow(-1)) == face.Bounds);
        Assert.Empty(warnings);
        Assert.All(faces, face => Assert.Single(face.Elements));
        Assert.InRange(faces.Average(face => IsAsPainted(face) ? 1 : 0), 0.97, 1);
        Assert.True(tile || Enumerable.Range(0, Wide.Width).Count(x => IsWhite(tones[x])) < Wide.Width / 4);

        bool IsAsPainted(Face face)
        {
            var (along, across) = (face.Bounds.X + (face.Bounds.Width / 2), face.Bounds.Y + (face.Bounds.Height / 2));
            var (x, y) = upright ? (across, along) : (along, across);
            return face.Elements[0] % 5 == 0 == Shapes((x + Wide.Width) % Wide.Width, (y + Wide.Height) % Wide.Height);
        }
    }

    [Fact]
    public async Task Any_window_on_any_executor_has_the_bytes_of_the_whole()
    {
        var (sample, window) = (DrawnWall.Ashlar.Draw(channels: 1), new Window(401, 99, 333, 222));
        var (from, to, render) = (Fifths(sample), Map(Wide, Shapes), new RenderSettings(null, null, true, 3));

        var (whole, _) = await RunAsync(sample, from, to, render);
        var (part, _) = await RunAsync(sample, from, to, render with { Window = window }, new WireExecutor());
        var (shuffled, _) = await RunAsync(sample, from, to, render, new UnrulyExecutor(2));

        Assert.Equal(BytesOf(whole.Crop(window)), BytesOf(part));
        Assert.Equal(BytesOf(whole), BytesOf(shuffled));
    }

    [Theory]
    [InlineData("Running", "joints", "shapes", "the labels of from are finer than the elements")]
    [InlineData("Running", "fifths", "checks", "areas of to are finer than the elements")]
    [InlineData("Running", "half and a dot", "grey", "#808080 covers too few whole elements")]
    [InlineData("English", "even courses", "shapes", "covers too few whole elements")]
    [InlineData("Boards", "fifths", "shapes", "runs right across the picture")]
    public async Task What_elements_cannot_follow_is_quilted_with_the_reason(
        string name, string from, string to, string reason)
    {
        var sample = DrawnWall.Named(name).Draw(channels: 1);
        var (size, tones) = (new Size(480, 480), SamplesOf(sample));
        var maps = new Dictionary<string, Image>
        {
            ["fifths"] = Fifths(sample),
            ["joints"] = Map(Small, (x, y) => tones[(y * Small.Width) + x] < 0.1),
            ["even courses"] = Map(Small, (_, y) => (y + 7) / 30 % 2 == 0),
            ["half and a dot"] =
                Draw(Small, Grey, (x, y, _) => x is > 50 and < 66 && y is > 50 and < 66 ? 0.5f : y < 113 ? 0 : 1),
            ["shapes"] = Map(size, Shapes),
            ["checks"] = Map(size, (x, y) => ((x / 8) + (y / 8)) % 2 == 0),
            ["grey"] = Draw(size, Grey, (x, _, _) => x < 240 ? 0.5f : 0),
        };

        var (_, warnings) = await RunAsync(sample, maps[from], maps[to], new(null, new(0, 0, 64, 64), true, 0));

        Assert.Contains(reason, Assert.Single(warnings));
    }

    /// <summary>A disc, and a band along the bottom edge.</summary>
    private static bool Shapes(int x, int y) => double.Hypot(x - 300, y - 200) < 130 || y > 400;

    private static bool IsWhite(float tone) => tone > 0.2 && DrawnWall.ElementOf(tone) % 5 == 0;

    private static Image Fifths(Image sample)
    {
        var tones = SamplesOf(sample);
        return Map(Small, (x, y) => IsWhite(tones[(y * Small.Width) + x]));
    }

    private static Image Map(Size size, Func<int, int, bool> isWhite) =>
        Draw(size, Grey, (x, y, _) => isWhite(x, y) ? 1 : 0);

    private static async Task<(Image Picture, string[] Warnings)> RunAsync(
        Image sample, Image from, Image to, RenderSettings render, IExecutor executor = null)
    {
        using var local = Local();
        using var output = new MemoryStream();
        var job = new GuidedJob(new SynthJob("sample", "a.png", MethodCatalogue.DefaultSettings, render), "from", "to");
        var files = new MemoryFiles(job, [sample, from, to], output);
        await job.RunAsync(files, executor ?? local);
        output.Position = 0;
        return (ImageDecoder.Decode("a.png", output), files.Warnings.ToArray());
    }
}
