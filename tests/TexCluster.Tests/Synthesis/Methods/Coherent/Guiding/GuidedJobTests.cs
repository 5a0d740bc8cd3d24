using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Guiding;

/// <summary>Each exemplar is noise with its label in its red, so an output shows each pixel's label.</summary>
public sealed class GuidedJobTests
{
    private static readonly PixelFormat Grey = new(1, SampleType.UInt8);
    private static readonly Size Small = new(128, 128), Wide = new(211, 170);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_disc_is_drawn_round_from_an_exemplar_whose_one_border_is_straight(bool tile)
    {
        var output = await GuideAsync(Small, Halves, Map(Wide, Disc), new RenderSettings(null, null, tile, 1));

        Assert.Equal(Wide, output.Size);
        Assert.InRange(Agreement(output, Disc), 0.97, 1);

        // Away from the border there is not even a trace of the other label.
        Assert.DoesNotContain(Pixels(output), pixel =>
            Math.Abs(Radius(pixel.X, pixel.Y) - 60) > 6 && Math.Abs(pixel.Red - Disc(pixel.X, pixel.Y)) > 0.02);
    }

    [Fact]
    public async Task A_border_brings_the_rim_that_it_has_in_the_exemplar_and_the_inside_does_not()
    {
        static float Island(int x, int y) => double.Hypot(x - 64, y - 64) < 44 ? 1 : 0;
        var exemplar = Draw(Small, Rgb, (x, y, channel) => channel switch
        {
            0 => Island(x, y),
            1 => Noise(x, y),
            _ => Math.Abs(double.Hypot(x - 64, y - 64) - 44) < 3 ? 1 : 0,
        });
        var output = await RunAsync(exemplar, Map(Small, Island), Map(Wide, Disc), new(null, null, true, 0));

        var rim = Pixels(output).ToLookup(pixel => (int)Math.Abs(Radius(pixel.X, pixel.Y) - 60), pixel => pixel.Blue);
        Assert.InRange(rim[0].Average(), 0.9, 1);
        Assert.InRange(rim.Where(ring => ring.Key > 8).SelectMany(ring => ring).Average(), 0, 0.01);
    }

    [Fact]
    public async Task A_label_on_a_small_part_of_a_large_exemplar_fills_a_large_area()
    {
        static float Spot(int x, int y) => x is > 560 and < 620 && y is > 30 and < 90 ? 1 : 0;
        var output = await GuideAsync(new Size(640, 640), Spot, Map(Wide, Disc), new(null, null, false, 0));

        Assert.InRange(Agreement(output, Disc, (x, y) => Disc(x, y) == 1), 0.95, 1);
        Assert.InRange(Agreement(output, Disc, (x, y) => Disc(x, y) == 0), 0.95, 1);
    }

    [Fact]
    public async Task The_inside_of_a_region_draws_on_most_of_its_label()
    {
        // Green and blue say where in the exemplar a pixel lay, but faintly beside the noise that steers.
        var exemplar = Draw(Small, new PixelFormat(3, SampleType.UInt16), (x, y, channel) =>
            channel == 0 ? Noise(x, y) : (channel == 1 ? x : y) / 1280f);
        var output = await RunAsync(exemplar, Map(Small, Halves), Map(Wide, (_, _) => 1), new(null, null, true, 0));

        var blocks = Pixels(output)
            .CountBy(pixel => ((int)(pixel.Green * 80.01f), (int)(pixel.Blue * 80.01f))).ToList();
        Assert.DoesNotContain(blocks, block => block.Key.Item1 < 3);
        Assert.InRange(blocks.Count(block => block.Value > Wide.Area / 32 / 4), 24, 32);
    }

    [Fact]
    public async Task Courses_stay_straight_on_both_sides_of_another_region()
    {
        static float Corner(int x, int y) => x >= 80 && y >= 80 ? 1 : 0;
        static float Band(int x, int y) => x is >= 70 and < 140 ? 1 : 0;
        var exemplar = Draw(Small, Rgb, (x, y, channel) =>
            channel == 0 ? Corner(x, y) : channel == 1 ? Noise(x, y) / 4 : y % 10 < 5 && Corner(x, y) == 0 ? 1 : 0);
        var output = await RunAsync(exemplar, Map(Small, Corner), Map(Wide, Band), new(null, null, false, 0));

        var rows = Pixels(output).Where(pixel => pixel.X is < 60 or >= 150).GroupBy(pixel => pixel.Y, p => p.Blue);
        Assert.InRange(rows.Average(row => Math.Abs(row.Average() - 0.5)), 0.495, 0.5);
    }

    [Fact]
    public async Task Both_maps_are_stretched()
    {
        var from = Map(new Size(16, 300), (x, _) => x < 8 ? 0 : 1);
        var to = Map(new Size(Wide.Width / 3, Wide.Height / 2), (x, y) => Disc((3 * x) + 1, 2 * y));
        var output = await RunAsync(Exemplar(Small, Halves), from, to, new RenderSettings(Wide, null, true, 0));

        Assert.InRange(Agreement(output, Disc), 0.96, 1);
    }

    [Fact]
    public async Task A_ramp_is_followed()
    {
        var output = await GuideAsync(
            Small, (x, _) => x / 127f, Map(Wide, (_, y) => y / 169f), new RenderSettings(null, null, false, 0));

        Assert.InRange(Pixels(output).Average(pixel => Math.Abs(pixel.Red - (pixel.Y / 169f))), 0, 0.08);
    }

    [Fact]
    public async Task A_region_that_crosses_the_edge_tiles()
    {
        static float Rolled(int x, int y) => Disc((x + 100) % Wide.Width, (y + 90) % Wide.Height);
        var output = await GuideAsync(Small, Halves, Map(Wide, Rolled), new RenderSettings(null, null, true, 0));

        // The noise is constant over 4x4 blocks, so unrelated columns would seldom be equal.
        var greens = Pixels(output).ToLookup(pixel => pixel.X, pixel => pixel.Green);
        Assert.InRange(Agreement(output, Rolled), 0.97, 1);
        Assert.InRange(greens[0].Zip(greens[Wide.Width - 1]).Count(pair => pair.First == pair.Second), 50, 170);
    }

    [Fact]
    public async Task A_window_and_the_wire_give_the_bytes_of_the_whole()
    {
        var (render, window) = (new RenderSettings(null, null, true, 3), new Window(37, 21, 150, 101));
        var whole = await GuideAsync(Small, Halves, Map(Wide, Disc), render);
        var part =
            await GuideAsync(Small, Halves, Map(Wide, Disc), render with { Window = window }, new WireExecutor());

        Assert.Equal(BytesOf(whole.Crop(window)), BytesOf(part));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 70)]
    public async Task The_smallest_inputs_are_enough(int width, int height)
    {
        var (size, render) = (new Size(width, height), new RenderSettings(null, null, true, 0));
        var output = await GuideAsync(new Size(16, 16), (x, _) => x / 8, Map(size, (_, _) => 1), render);

        Assert.Equal(size, output.Size);
        Assert.InRange(Agreement(output, (_, _) => 1), 0.9, 1);
    }

    [Fact]
    public void The_mix_on_an_edge_between_two_labels_is_not_taken_for_a_third()
    {
        var painted = Map(new Size(60, 20), (x, _) => x < 20 ? 0 : x == 20 ? 0.45f : x < 40 ? 1 : 0.5f);
        var map = PaintedMap.Of(painted, painted.Size);
        var legend = Legend.Of(map);
        var labels = legend.Read(map).Row(10).ToArray();

        Assert.Equal(3, legend.Colours.Length);
        Assert.Equal([21, 19, 20], labels.CountBy(label => label).Select(run => run.Value));
    }

    [Fact]
    public void A_soft_edge_is_no_stray_colour_but_a_grey_area_is()
    {
        var legend = Legend.Of(PaintedMap.Of(Map(Small, Halves), Small));
        var size = new Size(1000, 8);

        Assert.Empty(legend.Strangers(PaintedMap.Of(Map(size, (x, _) => (x - 400) / 80f), size)));
        Assert.Single(legend.Strangers(PaintedMap.Of(Map(size, (x, _) => x < 80 ? 0.5f : 1), size)));
    }

    [Fact]
    public void What_hides_under_transparent_paint_is_one_label()
    {
        var painted = Draw(Small, new PixelFormat(4, SampleType.UInt8, HasAlpha: true), (x, y, channel) =>
            channel == 3 ? Halves(x, y) : x < 64 ? Noise(x, y) : 0);

        var colours = Legend.Of(PaintedMap.Of(painted, Small)).Colours;
        Assert.Equal(["#000000", "transparent"], colours.Select(PaintedMap.NameOf).Order(StringComparer.Ordinal));
    }

    private static float Halves(int x, int y) => x < 64 ? 0 : 1;

    private static double Radius(int x, int y) => double.Hypot(x - 105, y - 85);

    private static float Disc(int x, int y) => Radius(x, y) < 60 ? 1 : 0;

    private static float Noise(int x, int y) =>
        (float)TexCluster.Transport.Randomness.Rng.FromSeed(5).Uniform((y / 4 * 1000) + (x / 4));

    private static Image Map(Size size, Func<int, int, float> label) => Draw(size, Grey, (x, y, _) => label(x, y));

    private static Image Exemplar(Size size, Func<int, int, float> label) =>
        Draw(size, Rgb, (x, y, channel) => channel == 0 ? label(x, y) : Noise(x + (400 * channel), y));

    private static IEnumerable<(int X, int Y, float Red, float Green, float Blue)> Pixels(Image image) =>
        SamplesOf(image).Chunk(3).Select((rgb, at) => (at % image.Width, at / image.Width, rgb[0], rgb[1], rgb[2]));

    private static double Agreement(Image output, Func<int, int, float> wanted, Func<int, int, bool> counts = null) =>
        Pixels(output).Where(pixel => counts?.Invoke(pixel.X, pixel.Y) ?? true)
            .Average(pixel => Math.Abs(pixel.Red - wanted(pixel.X, pixel.Y)) < 0.5 ? 1.0 : 0);

    private static Task<Image> GuideAsync(
        Size size, Func<int, int, float> label, Image to, RenderSettings render, IExecutor executor = null) =>
        RunAsync(Exemplar(size, label), Map(size, label), to, render, executor);

    private static Task<Image> RunAsync(
        Image exemplar, Image from, Image to, RenderSettings render, IExecutor executor = null) => MemoryFiles.RunAsync(
            new GuidedJob(new SynthJob("sample", "out.png", MethodCatalogue.DefaultSettings, render), "from", "to"),
            [exemplar, from, to],
            executor);
}
