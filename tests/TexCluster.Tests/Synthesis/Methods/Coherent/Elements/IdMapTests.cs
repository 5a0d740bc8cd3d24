using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Elements.Showing;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

public class IdMapTests
{
    [Theory]
    [InlineData("Ashlar", false, 1301, 733)]
    [InlineData("English", true, 700, 420)]
    [InlineData("Boards", false, 611, 480)]
    public async Task Each_face_has_one_colour_and_neighbours_differ_even_over_the_wrap(
        string name, bool upright, int along, int across)
    {
        var size = upright ? new Size(across, along) : new Size(along, across);
        var (model, canvas) = (await LearnAsync(DrawnWall.Named(name).Draw(upright)), Canvas.Of(size, true, 0));
        var faces = Face.In(await RenderAsync(model, size), upright);
        var ids = BytesOf(await DrawAsync(model, canvas, Window.Whole(size), new WireExecutor()));
        (byte R, byte G, byte B) At(int x, int y)
        {
            (x, y) = ((x + (2 * along)) % along, (y + (2 * across)) % across);
            var at = 3 * (upright ? (x * across) + y : (y * along) + x);
            return (ids[at], ids[at + 1], ids[at + 2]);
        }

        var colours =
            faces.ConvertAll(face => Assert.Single(PixelsOf(face.Bounds).Select(p => At(p.X, p.Y)).Distinct()));
        var pairs = PixelsOf(new Window(0, 0, along, across))
            .SelectMany(p => new[] { (At(p.X, p.Y), At(p.X + 1, p.Y)), (At(p.X, p.Y), At(p.X, p.Y + 1)) })
            .Where(pair => pair.Item1 != pair.Item2).ToHashSet();

        Assert.InRange(colours.Distinct().Count(), faces.Count * 0.99, faces.Count);
        Assert.Equal(colours.ToHashSet(), pairs.Select(pair => pair.Item1).ToHashSet());
        Assert.DoesNotContain(pairs, pair => Math.Abs(pair.Item1.R - pair.Item2.R) < 33
            && Math.Abs(pair.Item1.G - pair.Item2.G) < 33 && Math.Abs(pair.Item1.B - pair.Item2.B) < 33);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Any_window_on_any_executor_has_the_bytes_of_the_whole(bool tile)
    {
        var (size, window) = (new Size(1300, 430), new Window(391, 77, 901, 290));
        var (model, canvas) = (await LearnAsync(DrawnWall.Ashlar.Draw()), Canvas.Of(size, tile, 5));

        var whole = await DrawAsync(model, canvas, Window.Whole(size), new UnrulyExecutor(1));

        Assert.Equal(BytesOf(whole.Crop(window)), BytesOf(await DrawAsync(model, canvas, window, new WireExecutor())));
    }

    [Theory]
    [InlineData("Ashlar", false)]
    [InlineData("Running", true)]
    [InlineData("Boards", true)]
    public async Task Each_face_of_the_sample_has_one_label_of_its_own(string name, bool upright)
    {
        var sample = DrawnWall.Named(name).Draw(upright);
        var elements = (await LearnAsync(sample)).Elements;

        var pairs = SamplesOf(sample).Chunk(2).Zip(elements.Labels(sample.Size)).Where(pair => pair.First[1] > 0.5)
            .Select(pair => (Drawn: DrawnWall.ElementOf(pair.First[0]), Label: pair.Second)).Distinct().ToArray();

        Assert.Equal(Enumerable.Range(0, elements.Count), pairs.Select(pair => pair.Label).Order());
        Assert.Equal(Enumerable.Range(0, elements.Count), pairs.Select(pair => pair.Drawn).Order());
    }

    private static IEnumerable<(int X, int Y)> PixelsOf(Window box) =>
        Enumerable.Range(box.Y, box.Height).SelectMany(y => Enumerable.Range(box.X, box.Width).Select(x => (x, y)));

    private static Task<Image> DrawAsync(CoherentModel model, Canvas canvas, Window window, IExecutor executor) =>
        Renderer.DrawAsync(
            DrawIds.Plan(model, canvas, null, ImageFormat.Raw, executor), window, IdColours.Format, executor);

    private static async Task<CoherentModel> LearnAsync(Image image) => (CoherentModel)
        await MethodCatalogue.DefaultSettings.TrainAsync(DrawnWall.Material(image), 0, new WireExecutor());
}
