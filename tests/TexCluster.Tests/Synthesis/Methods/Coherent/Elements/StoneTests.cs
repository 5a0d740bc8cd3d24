using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Elements.Stones;
using TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Finding;
using TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

public class StoneTests
{
    private static readonly JointChannels ByHeight = new(1, -1, 0, 1), ByColour = new(-1, -1, 0, 1);

    [Theory]
    [InlineData("Cobbles")]
    [InlineData("Herringbone")]
    public void Each_face_of_paving_that_tiles_lies_in_one_stone_of_its_own(string name)
    {
        var paving = DrawnPaving.Named(name);
        foreach (var channels in new[] { ByHeight, ByColour })
        {
            var labels = StoneFinder.Find(paving.Draw(), channels, null).Elements.Labels(new Size(240, 240));
            var pairs = labels.Select((label, at) => (Found: label, Drawn: paving.ElementAt(at % 240, at / 240)))
                .Where(pair => pair.Drawn >= 0).CountBy(pair => pair).ToArray();
            var main = pairs.Where(pair => pair.Value > 0.98 * paving.Areas[pair.Key.Drawn]).ToArray();

            Assert.Equal(Enumerable.Range(0, paving.Areas.Length), main.Select(pair => pair.Key.Found).Order());
        }
    }

    [Theory]
    [InlineData("Cobbles", 500, 370, 240, 0.45)]
    [InlineData("Cobbles", 410, 333, 222, 0.45)]
    [InlineData("Cobbles", 2000, 200, 240, 0.45)]
    [InlineData("Cobbles", 1900, 1900, 240, 0.45)]
    [InlineData("Herringbone", 600, 480, 240, 0.1)]
    [InlineData("Herringbone", 1750, 380, 230, 0.15)]
    public async Task Every_stone_is_drawn_whole_over_the_wrap_and_the_borders_of_blocks(
        string name, int width, int height, int crop, double change)
    {
        var paving = DrawnPaving.Named(name);
        var model = await LearnAsync(paving.Draw().Crop(new Window(0, 0, crop, crop)));

        var faces = Face.In(await RenderAsync(model, new Size(width, height)), upright: false);

        Assert.InRange(
            faces.Sum(face => face.Area) / (double)(width * height) / (paving.Areas.Sum() / 57600.0), 0.95, 1.05);
        var broken = faces.Where(face =>
            face.Elements is not [var own] || Math.Abs((face.Area / (double)paving.Areas[own]) - 1) > change);
        Assert.InRange(broken.Sum(face => face.Area), 0, name == "Cobbles" ? width * height / 100 : 0);
        Assert.InRange(broken.Count(), 0, name == "Cobbles" ? faces.Count / 40 : 0);
    }

    [Fact]
    public async Task Each_stone_has_its_share_and_none_lies_beside_its_copy()
    {
        var faces = Face.In(await RenderAsync(await LearnAsync(DrawnPaving.Cobbles.Draw()), new Size(960, 960)), false);
        var copies = faces.Where(face => face.Area > 100).GroupBy(face => face.Elements[0]).ToArray();

        Assert.Equal(DrawnPaving.Cobbles.Areas.Length, copies.Length);
        Assert.All(copies, copy => Assert.InRange(copy.Count(), 16 / 2, 16 * 3 / 2));
        Assert.DoesNotContain(copies, copy => copy.Any(one => copy.Any(other =>
            one != other && double.Hypot(one.Bounds.X - other.Bounds.X, one.Bounds.Y - other.Bounds.Y) < 50)));
    }

    [Fact]
    public async Task A_slow_swell_of_the_ground_makes_no_step_between_new_neighbours()
    {
        var flat = SamplesOf(DrawnPaving.Cobbles.Draw());
        var swollen = Draw(new Size(240, 240), new PixelFormat(2, SampleType.Float32), (x, y, channel) =>
            flat[(2 * ((y * 240) + x)) + channel] + (channel * 0.3f * (1 + MathF.Sin(x * MathF.Tau / 240))));

        var heights = SamplesOf(await RenderAsync(await LearnAsync(swollen), new Size(500, 500)))
            .Chunk(2).Where(pixel => Math.Abs(pixel[0] - 0.05f) < 1e-3).Select(pixel => pixel[1]).Order().ToArray();

        // The mortar of the sample spans 0.6.
        Assert.InRange(heights[^(heights.Length / 20)] - heights[heights.Length / 20], 0, 0.25);
    }

    [Theory]
    [InlineData("Cobbles", SampleType.UInt8, true)]
    [InlineData("Herringbone", SampleType.UInt16, true)]
    [InlineData("Cobbles", SampleType.Float32, false)]
    internal async Task Any_window_on_any_executor_has_the_bytes_of_the_whole(string name, SampleType type, bool tile)
    {
        var (size, window) = (new Size(2400, 240), new Window(1091, 37, 301, 190));
        var (clean, grain) = (SamplesOf(DrawnPaving.Named(name).Draw()), new Random(1));
        var image = Draw(new Size(240, 240), new PixelFormat(2, type), (x, y, channel) =>
            clean[(2 * ((y * 240) + x)) + channel] + (0.04f * grain.NextSingle()));
        var model = await MethodCatalogue.DefaultSettings.TrainAsync(DrawnWall.Material(image), 0, new WireExecutor());
        var (coherent, canvas) = ((CoherentModel)model, Canvas.Of(size, tile, 5));

        var whole = await RenderAsync(await LearnAsync(image), canvas, Window.Whole(size));

        Assert.True(coherent.LaysElements(canvas)
            && new PackPlan((StoneSet)coherent.Elements, coherent, canvas).X.Blocks > 1);
        Assert.Equal(
            BytesOf(whole.Crop(window)), BytesOf(await RenderAsync(model, canvas, window, new WireExecutor())));
        Assert.Equal(
            BytesOf(whole), BytesOf(await RenderAsync(model, canvas, Window.Whole(size), new UnrulyExecutor(1), 32)));
    }

    [Fact]
    public async Task The_far_corner_of_the_largest_texture_is_drawn_alone()
    {
        var canvas = Canvas.Of(new Size(Canvas.MaxSide, Canvas.MaxSide), true, 0);
        var window = new Window(Canvas.MaxSide - 300, Canvas.MaxSide - 300, 300, 300);

        var corner = await RenderAsync(await LearnAsync(DrawnPaving.Cobbles.Draw()), canvas, window);

        var share = SamplesOf(corner).Chunk(2).Average(pixel => pixel[1] > 0.425f ? 1 : 0);
        Assert.InRange(share / (DrawnPaving.Cobbles.Areas.Sum() / 57600.0), 0.95, 1.05);
    }

    [Fact]
    public async Task A_pattern_is_not_laid_on_a_canvas_too_small_nor_without_a_kind_of_its_bricks()
    {
        var (model, canvas) =
            (await LearnAsync(DrawnPaving.Herringbone.Draw()), Canvas.Of(new Size(480, 480), true, 0));
        var stones = (StoneSet)model.Elements;
        var level = stones with { All = Array.FindAll(stones.All, stone => new Polygon(stone.Outline).Right > 20) };

        Assert.True(model.LaysElements(canvas));
        Assert.False(model.LaysElements(Canvas.Of(new Size(480, 70), true, 0)));
        Assert.False((model with { Elements = level }).LaysElements(canvas));
    }

    [Fact]
    public void Nothing_is_found_in_noise_a_heap_or_a_plain_picture()
    {
        var (size, grey, random) = (new Size(200, 200), new PixelFormat(1, SampleType.Float32), new Random(2));
        Image[] images =
        [
            Draw(size, grey, (_, _, _) => random.NextSingle()), Draw(size, grey, (_, _, _) => 0.5f), Sample("pebbles"),
            Draw(size, grey, (x, y, _) => x == y ? float.MaxValue : -float.MaxValue),
        ];

        Assert.All(images, image =>
        {
            Assert.Null(StoneFinder.Find(image, ByColour, null).Elements);
            Assert.Null(StoneFinder.Find(image, new JointChannels(0, -1, -1, 0), null).Elements);
        });
    }

    [Fact]
    public void The_distance_to_an_outline_is_that_of_a_search_of_its_sides()
    {
        var random = new Random(4);
        var outline = Enumerable.Range(0, 24).Select(at => (Angle: at * MathF.Tau / 24, Radius: random.Next(10, 40)))
            .Select(p =>
                new OutlinePoint(p.Radius * MathF.Cos(p.Angle), p.Radius * MathF.Sin(p.Angle), 0, 0)).ToArray();
        var (polygon, sides) = (new Polygon(outline), outline.Zip([.. outline[1..], outline[0]]).ToArray());
        for (var trial = 0; trial < 200; trial++)
        {
            var (x, y) = ((100 * random.NextSingle()) - 50, (100 * random.NextSingle()) - 50);
            var distance = sides.Min(side => Enumerable.Range(0, 401).Min(step => double.Hypot(
                double.Lerp(side.First.X, side.Second.X, step / 400.0) - x,
                double.Lerp(side.First.Y, side.Second.Y, step / 400.0) - y)));
            var winding = sides.Sum(side => Math.IEEERemainder(
                Math.Atan2(side.Second.Y - y, side.Second.X - x) - Math.Atan2(side.First.Y - y, side.First.X - x),
                Math.Tau));

            Assert.Equal(winding > Math.PI ? -distance : distance, polygon.NearestTo(x, y).Distance, 0.05);
        }
    }

    [Fact]
    public async Task Stones_that_could_not_be_packed_are_refused_when_read()
    {
        var model = await LearnAsync(DrawnPaving.Cobbles.Draw());
        var (stones, first) = ((StoneSet)model.Elements, ((StoneSet)model.Elements).All[0]);
        Stone[] bad =
        [
            first with { X = 240 }, first with { Outline = first.Outline[1..] },
            first with { Outline = [.. first.Outline.Reverse()] },
            first with { Outline = [new(float.NaN, 0, 0, 0), .. first.Outline[1..]] },
            first with { Outline = [first.Outline[0] with { Slack = -1 }, .. first.Outline[1..]] },
        ];
        StoneSet[] forged =
        [
            stones with { HeightChannel = 2 }, stones with { All = [first] },
            .. bad.Select(stone => stones with { All = [stone, .. stones.All[1..]] }),
        ];

        Assert.All(forged, one => Assert.Contains("its list of stones", Assert.Throws<BadInputException>(() =>
            ModelFile.Read(MethodCatalogue.All, "a", new MemoryStream(BytesOf(model with { Elements = one }))))
            .Message));
    }

    private static async Task<CoherentModel> LearnAsync(Image image)
    {
        using var executor = Local();
        var model =
            (CoherentModel)await MethodCatalogue.DefaultSettings.TrainAsync(DrawnWall.Material(image), 0, executor);
        Assert.IsType<StoneSet>(model.Elements);
        return model;
    }
}
