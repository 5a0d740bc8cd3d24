using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

public class CourseTests
{
    private static readonly JointChannels ByHeight = new(1, -1, 0, 1), ByColour = new(-1, -1, 0, 1);

    [Theory]
    [InlineData("Running", false)]
    [InlineData("English", true)]
    [InlineData("Ashlar", false)]
    public void Every_element_of_a_wall_that_tiles_is_found_with_its_size(string name, bool upright)
    {
        var wall = DrawnWall.Named(name);
        foreach (var channels in new[] { ByHeight, ByColour })
        {
            var courses = CourseFinder.Find(wall.Draw(upright), channels);
            var found = courses.All.SelectMany(course =>
                course.Lengths.Select(length => new Size((int)Math.Round(length), (int)Math.Round(course.Height))));

            Assert.Equal((upright, true, true), (courses.IsUpright, courses.WrapsAlong, courses.WrapsAcross));
            Assert.Equal(wall.Elements.Select(size => $"{size}").Order(), found.Select(size => $"{size}").Order());
        }
    }

    [Theory]
    [InlineData("Running", false, 500, 370, 240)]
    [InlineData("Running", true, 1030, 300, 240)]
    [InlineData("Running", false, 333, 2000, 215)]
    [InlineData("Running", false, 136, 206, 240)]
    [InlineData("English", false, 700, 420, 240)]
    [InlineData("Ashlar", false, 901, 333, 240)]
    [InlineData("Ashlar", true, 410, 510, 222)]
    public async Task Every_element_is_drawn_whole_even_over_the_wrap(
        string name, bool upright, int along, int across, int crop)
    {
        var wall = DrawnWall.Named(name);
        var model = await LearnAsync(wall.Draw(upright).Crop(new Window(0, 0, crop, crop)));

        var faces = Face.In(await RenderAsync(model, upright ? new(across, along) : new(along, across)), upright);

        Assert.InRange(faces.Sum(face => face.Area) / (double)(along * across), 0.74, 0.83);
        Assert.All(faces, face =>
        {
            var own = wall.Elements[Assert.Single(face.Elements)];
            Assert.InRange((face.Bounds.Width + DrawnWall.Joint) / (double)own.Width, 0.82, 1.18);
            Assert.InRange((face.Bounds.Height + DrawnWall.Joint) / (double)own.Height, 0.82, 1.18);
            Assert.InRange(face.Area, (face.Bounds.Width - 1) * (face.Bounds.Height - 1), face.Bounds.Size.Area);
        });
    }

    [Theory]
    [InlineData("Running", 16)]
    [InlineData("English", 11)]
    [InlineData("Ashlar", 4)]
    public async Task Joints_are_staggered_neighbours_differ_and_every_element_has_its_share(string name, int clear)
    {
        const int Side = 960;
        var wall = DrawnWall.Named(name);
        var faces = Face.In(await RenderAsync(await LearnAsync(wall.Draw()), new Size(Side, Side)), false);
        var rows = faces.GroupBy(face => (face.Bounds.Y + Side) % Side).OrderBy(row => row.Key).ToArray();
        var pairs = rows.Zip([.. rows[1..], rows[0]]).SelectMany(two => two.Second.Select(face =>
            (Below: face, Above: two.First.MinBy(above => Apart(above, face))))).ToArray();
        var uses = faces.CountBy(face => face.Elements[0]).Select(pair => pair.Value).ToArray();

        Assert.InRange(pairs.Count(pair => Apart(pair.Above, pair.Below) < clear), 0, pairs.Length / 20);
        Assert.InRange(pairs.Count(pair => pair.Above.Elements[0] == pair.Below.Elements[0]), 0, pairs.Length / 200);
        Assert.Equal(wall.Elements.Length, uses.Length);
        Assert.All(uses, count => Assert.InRange(count, 16 / 3, 16 * 2));
        Assert.True(name != "English" || rows.Zip(rows[1..]).All(two => two.First.Count() + two.Second.Count() == 48));

        static double Apart(Face one, Face other) => Math.Abs(Math.IEEERemainder(one.Bounds.X - other.Bounds.X, Side));
    }

    [Theory]
    [InlineData(480)]
    [InlineData(611)]
    public async Task A_board_without_ends_is_one_strip_all_the_way_round(int length)
    {
        var model = await LearnAsync(DrawnWall.Boards.Draw(upright: true));

        var faces = Face.In(await RenderAsync(model, new Size(480, length)), upright: true);

        Assert.Equal("6 boards without ends", $"{model.Elements}");
        Assert.Equal([0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5], faces.Select(face => Assert.Single(face.Elements)).Order());
        Assert.All(faces, face => Assert.Equal(length * (DrawnWall.Boards.Heights[face.Elements[0]] - 4), face.Area));
    }

    [Theory]
    [InlineData("Ashlar", false, SampleType.UInt8, true)]
    [InlineData("Running", true, SampleType.UInt16, false)]
    [InlineData("Boards", false, SampleType.Float32, true)]
    internal async Task Any_window_on_any_executor_has_the_bytes_of_the_whole(
        string name, bool upright, SampleType type, bool tile)
    {
        var (size, window) = (new Size(830, 430), new Window(391, 77, 301, 290));
        var (clean, grain) = (SamplesOf(DrawnWall.Named(name).Draw(upright)), new Random(1));
        var image = Draw(new Size(240, 240), new PixelFormat(2, type), (x, y, channel) =>
            clean[(2 * ((y * 240) + x)) + channel] + (0.04f * grain.NextSingle()));
        var model = await MethodCatalogue.DefaultSettings.TrainAsync(DrawnWall.Material(image), 0, new WireExecutor());
        var canvas = Canvas.Of(size, tile, 5);

        var whole = await RenderAsync(await LearnAsync(image), canvas, Window.Whole(size));

        Assert.True(((CoherentModel)model).LaysElements(canvas));
        Assert.Equal(
            BytesOf(whole.Crop(window)), BytesOf(await RenderAsync(model, canvas, window, new WireExecutor())));
        Assert.Equal(
            BytesOf(whole), BytesOf(await RenderAsync(model, canvas, Window.Whole(size), new UnrulyExecutor(1), 32)));
        Assert.True(type != SampleType.Float32 || SamplesOf(whole).Min() > 0.04f);
    }

    [Fact]
    public async Task The_far_corner_of_the_largest_texture_is_drawn_alone()
    {
        var canvas = Canvas.Of(new Size(Canvas.MaxSide, Canvas.MaxSide), true, 0);
        var window = new Window(Canvas.MaxSide - 300, Canvas.MaxSide - 300, 300, 300);

        var corner = await RenderAsync(await LearnAsync(DrawnWall.Ashlar.Draw()), canvas, window);

        Assert.InRange(SamplesOf(corner).Chunk(2).Average(pixel => pixel[1] > 0.425f ? 1 : 0), 0.74, 0.83);
    }

    [Theory]
    [InlineData(50, 300)]
    [InlineData(300, 85)]
    [InlineData(1, 1)]
    public async Task A_size_that_holds_no_whole_elements_is_quilted(int width, int height)
    {
        var (model, size) = (await LearnAsync(DrawnWall.Running.Draw()), new Size(width, height));

        Assert.Equal(
            BytesOf(await RenderAsync(model with { Elements = null }, size)), BytesOf(await RenderAsync(model, size)));
    }

    [Fact]
    public void Nothing_is_found_in_noise_pebbles_bark_a_grid_or_a_plain_picture()
    {
        var (size, grey, random) = (new Size(200, 200), new PixelFormat(1, SampleType.UInt8), new Random(2));
        Image[] images =
        [
            Draw(size, grey, (_, _, _) => random.NextSingle()), Draw(size, grey, (_, _, _) => 0.5f), Blobs(size, grey),
            Sample("pebbles"), Sample("bark"), DrawnWall.Stacked.Draw(),
        ];

        Assert.All(images, image =>
        {
            Assert.Null(CourseFinder.Find(image, ByColour));
            Assert.Null(CourseFinder.Find(image, new JointChannels(0, -1, -1, 0)));
        });
    }

    [Fact]
    public async Task Courses_that_could_not_be_laid_are_refused_when_read()
    {
        var model = await LearnAsync(DrawnWall.Running.Draw());
        var (courses, first) = ((Courses)model.Elements, ((Courses)model.Elements).All[0]);
        Course[] bad =
        [
            new(first.Bottom, first.Top, first.Heads), first with { Heads = [] },
            first with { Heads = [.. first.Heads.Reverse()] }, first with { Heads = [default, new(float.NaN, 9)] },
            first with { Top = first.Top with { Levels = [0] } },
        ];
        Courses[] forged =
        [
            courses with { Fade = 0 }, courses with { HeightChannel = 2 }, courses with { All = [] },
            .. bad.Select(course => courses with { All = [course, .. courses.All[1..]] }),
        ];

        Assert.All(forged, one => Assert.Contains("its list of courses", Assert.Throws<BadInputException>(() =>
            ModelFile.Read(MethodCatalogue.All, "a", new MemoryStream(BytesOf(model with { Elements = one }))))
            .Message));
    }

    private static async Task<CoherentModel> LearnAsync(Image image)
    {
        using var executor = Local();
        return (CoherentModel)await MethodCatalogue.DefaultSettings.TrainAsync(DrawnWall.Material(image), 0, executor);
    }
}
