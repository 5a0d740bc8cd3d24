using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Synthesis.Methods.Coherent.Elements;
using TexCluster.Transport.Randomness;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Mixing;

/// <summary>The second channel is the height: 0.8 on a face, 0.05 in a joint, and under 0.2 on the soil.</summary>
public class ElementBlendTests
{
    private static readonly Size Wide = new(720, 480);

    private static Image Soil => Draw(new Size(200, 200), new PixelFormat(2, SampleType.UInt8), (x, y, channel) =>
        0.2f * (float)Rng.FromSeed(3).For(channel).Uniform((y / 2 * 200) + (x / 2)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_followers_joints_lie_on_the_leads_and_never_on_its_faces(bool upright)
    {
        var mixer = await PrepareAsync(DrawnWall.Ashlar.Draw(), DrawnWall.Running.Draw(upright));
        var (lead, blend) = (await DrawAsync(mixer, 1, 0), await DrawAsync(mixer, 0.51, 0.49));
        var (own, mixed) = (Heights(lead), Heights(blend));
        var inside = Face.In(lead, upright: false).SelectMany(face => PixelsOf(face.Bounds.Grow(-3))).ToArray();

        Assert.InRange(inside.Count(at => mixed[at] < 0.65), 0, inside.Length / 500);
        Assert.InRange(mixed.Where((_, at) => own[at] < 0.1).Average(), 0, 0.2);
    }

    [Fact]
    public async Task Elements_lead_what_has_none_even_with_the_smaller_share()
    {
        var mixer = await PrepareAsync(Soil, DrawnWall.Ashlar.Draw());
        var (wall, blend) = (Heights(await DrawAsync(mixer, 0, 1)), Heights(await DrawAsync(mixer, 0.7, 0.3)));

        Assert.InRange(wall.Zip(blend).Average(pair => pair.First > 0.425 == pair.Second > 0.21 ? 1 : 0), 0.95, 1);
    }

    [Theory]
    [InlineData(true, 360)]
    [InlineData(true, 0)]
    [InlineData(false, 360)]
    public async Task A_hard_map_takes_each_element_whole_or_leaves_it(bool tile, int middle)
    {
        var mixer = await PrepareAsync(DrawnWall.Ashlar.Draw(), Soil);
        var canvas = Canvas.Of(Wide, tile, 0);
        double Radius(double x, double y) => double.Hypot(Math.IEEERemainder(x - middle, Wide.Width), y - 240);

        var wall = await RenderAsync(await mixer.BlendAsync(Weights.Of(1, 0), null), canvas, Window.Whole(Wide));
        var mixed = Heights(
            await RenderAsync(mixer.Blend(Map((x, y) => Radius(x, y) < 150 ? 1 : 0)), canvas, Window.Whole(Wide)));

        Assert.All(Face.In(wall, false).Select(face => face.Bounds).Where(box => tile || IsInside(box)), box =>
        {
            var stands = Assert.Single(PixelsOf(box.Grow(-1)).Select(at => mixed[at] > 0.7).Distinct());
            var radius = Radius(box.X + (box.Width / 2.0), box.Y + (box.Height / 2.0));
            Assert.True(Math.Abs(radius - 150) < 4 || stands == radius > 150);
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_map_that_does_not_tile_is_followed_to_the_very_edge(bool tile)
    {
        var mixer = await PrepareAsync(DrawnWall.Running.Draw(), Soil);

        var heights = Heights(await RenderAsync(
            mixer.Blend(Map((x, _) => x < 360 ? 0 : 1)), Canvas.Of(Wide, tile, 0), Window.Whole(Wide)));

        Assert.InRange(PixelsOf(new Window(0, 0, 8, 480)).Average(at => heights[at]), 0.55, 0.8);
        Assert.InRange(PixelsOf(new Window(712, 0, 8, 480)).Max(at => heights[at]), 0, 0.25);
    }

    [Theory]
    [InlineData("Running", true)]
    [InlineData("Boards", false)]
    public async Task Any_window_of_a_stored_blend_on_any_executor_has_the_bytes_of_the_whole(string other, bool tile)
    {
        var mixer = await PrepareAsync(DrawnWall.Ashlar.Draw(), DrawnWall.Named(other).Draw());
        var (canvas, window) = (Canvas.Of(Wide, tile, 2), new Window(301, 3, 419, 150));
        foreach (var model in new[] { mixer.Blend(Map((x, _) => x / 720f)), await BlendAsync(mixer, 2, 1) })
        {
            var stored = ModelFile.Read(MethodCatalogue.All, "a", new MemoryStream(BytesOf(model)));
            var whole = await RenderAsync(model, canvas, Window.Whole(Wide));

            Assert.Equal(
                BytesOf(whole.Crop(window)), BytesOf(await RenderAsync(stored, canvas, window, new WireExecutor())));
            Assert.Equal(
                BytesOf(whole), BytesOf(await RenderAsync(model, canvas, Window.Whole(Wide), new UnrulyExecutor(1))));
        }
    }

    private static async Task<IMappingMixer> PrepareAsync(params Image[] samples) =>
        (IMappingMixer)await new CoherentMethod().PrepareMixAsync(
            [.. samples.Select(DrawnWall.Material)], MethodCatalogue.DefaultSettings, Rng.FromSeed(0),
            new WireExecutor());

    private static Task<IModel> BlendAsync(IMixer mixer, params double[] amounts) =>
        mixer.BlendAsync(Weights.Of(amounts), null);

    private static async Task<Image> DrawAsync(IMixer mixer, params double[] amounts) =>
        await RenderAsync(await BlendAsync(mixer, amounts), Wide);

    private static WeightMap Map(Func<int, int, float> second) =>
        new(Draw(Wide, new PixelFormat(1, SampleType.UInt8), (x, y, _) => second(x, y)), 2);

    private static float[] Heights(Image image) => [.. SamplesOf(image).Chunk(2).Select(pixel => pixel[1])];

    private static bool IsInside(Window box) => box.Within(Window.Whole(Wide).Grow(-1)) == box;

    private static IEnumerable<int> PixelsOf(Window box) =>
        from y in Enumerable.Range(box.Y + Wide.Height, box.Height)
        from x in Enumerable.Range(box.X + Wide.Width, box.Width)
        select (y % Wide.Height * Wide.Width) + (x % Wide.Width);
}
