using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Faces;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Scoring;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Synthesis.Methods.Coherent.Elements;
using TexCluster.Transport.Randomness;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Scoring;

public sealed class BrokenFacesTests
{
    private const int Side = 2 * DrawnWall.Side;

    private static readonly Image Running = DrawnWall.Running.Draw(type: SampleType.Float32);

    /// <summary>A wall's samples. In a tiled running bond, course n starts at row 30 n − 9.</summary>
    private delegate float Wall(int x, int y, int channel);

    [Theory]
    [InlineData("Running", 2)]
    [InlineData("English", 1)]
    [InlineData("Ashlar", 2)]
    [InlineData("Boards", 1)]
    public async Task A_plain_tiling_at_another_depth_has_nothing_broken(string name, int channels)
    {
        var wall = DrawnWall.Named(name);
        var tiling = Tiled(wall.Draw(type: SampleType.Float32, channels: channels));

        var output = Draw(new(Side + 70, Side), new(channels, SampleType.UInt16), (x, y, c) => tiling(x + 17, y, c));

        Assert.InRange((await ScoreAsync(wall.Draw(channels: channels), output)).Value, 0, 0.01);
    }

    [Fact]
    public async Task The_same_bricks_in_another_bond_are_not_broken()
    {
        var stacked = Plant(Tiled(DrawnWall.Stacked.Draw(type: SampleType.Float32)));

        Assert.InRange((await ScoreAsync(Running, stacked)).Value, 0, 0.01);
    }

    [Theory]
    [InlineData("fused", 4)]
    [InlineData("fused", 8)]
    [InlineData("split", 4)]
    [InlineData("half joints", 4)]
    [InlineData("faded", 4)]
    public async Task The_figure_is_the_share_of_the_courses_that_have_a_fault(string fault, int courses)
    {
        var wall = Tiled(Running);
        var output = Plant((x, y, channel) =>
        {
            var (course, down) = Math.DivRem(y + 9, 30);
            var along = (x + 9 + (course % 2 == 0 ? 20 : 0)) % 40;
            return course < 2 || course >= 2 + courses || down < DrawnWall.Joint ? wall(x, y, channel) : fault switch
            {
                "fused" => 0.8f,
                "split" when along is >= 20 and < 24 => 0.05f,
                "half joints" when along is >= 20 and < 24 && down < 20 => 0.05f,
                "faded" when along >= DrawnWall.Joint && channel == 0 => 0.3f + (along / 100f),
                _ => wall(x, y, channel),
            };
        });

        Assert.Equal(courses / 16.0, (await ScoreAsync(Running, output)).Value, 0.06);
    }

    [Fact]
    public async Task Light_mortar_in_a_photo_is_a_joint_too()
    {
        var wall = Tiled(Running);
        Image Photo(int side, int fusedRows) => Draw(new(side, side), Rgb, (x, y, _) =>
            y < fusedRows && (y + 9) % 30 >= DrawnWall.Joint ? 0.2f : 1 - wall(x, y, 1));

        Assert.Equal(0.5, (await ScoreAsync(Photo(DrawnWall.Side, 0), Photo(Side, 231))).Value, 0.06);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_sample_without_joints_has_no_figure(int channels)
    {
        var (size, format) = (new Size(256, 256), new PixelFormat(channels, SampleType.Float32));
        var rng = Rng.FromSeed(3);
        Image Noise(int side) => Draw(new(side, side), format, (x, y, c) => (float)rng.For(c).For(y).Uniform(x));
        Image[] samples =
        [
            Noise(256),
            Resampling.Enlarge(Noise(40), size, format.SampleType),
            Draw(size, format, (_, _, _) => 0.5f),
            Draw(size, format, (_, _, _) => float.NaN),
        ];

        foreach (var sample in samples)
        {
            Assert.Null(await ScoreAsync(sample, sample));
        }
    }

    [Fact]
    public async Task An_output_of_a_few_bricks_has_no_figure() =>
        Assert.Null(await ScoreAsync(Running, Running.Crop(new Window(0, 0, 90, 60))));

    [Fact]
    public async Task An_output_that_has_lost_its_joints_is_all_broken() =>
        Assert.Equal(1, await ScoreAsync(Running, Plant((_, _, _) => 0.8f)));

    private static Wall Tiled(Image wall) => (x, y, channel) =>
        wall.Row<float>(y % wall.Height)[(x % wall.Width * wall.Format.Channels) + channel];

    private static Image Plant(Wall wall) => Draw(new(Side, Side), Running.Format, wall.Invoke);

    private static async Task<double?> ScoreAsync(Image sample, Image output)
    {
        static Func<Window, int, Survey> SurveyOf(Image image) => (window, factor) => Survey.Of(
            image, image.Format.Channels == 2 ? DrawnWall.Material(image).Maps : MapSet.Plain(image.Format), window,
            factor);

        var faces = new BrokenFaces(sample.Size, SurveyOf(sample));
        return (await faces.ScoreAsync(output.Size, SurveyOf(output), new WireExecutor())).Number;
    }
}
