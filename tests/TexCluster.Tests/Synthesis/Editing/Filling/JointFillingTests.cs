using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Execution;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Synthesis.Methods.Coherent.Elements;
using TexCluster.Transport.Randomness;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Editing.Filling;

public sealed class JointFillingTests
{
    private const int Side = 2 * DrawnWall.Side;

    /// <summary>Between the heights of a joint and of a face.</summary>
    private const float HalfDeep = 0.5f;

    private static readonly Image Running = DrawnWall.Running.Draw(type: SampleType.Float32);

    /// <summary>Its joints show in the height alone, and its colour is blotches that cross them.</summary>
    private static readonly Image Stained = Stain(new Size(Side, Side), seed: 1);

    [Theory]
    [InlineData(222, 216, 30, 22)]
    [InlineData(200, 212, 24, 24)]
    [InlineData(195, 195, 70, 50)]
    [InlineData(150, 150, 150, 130)]
    public async Task The_joints_that_a_hole_hid_come_back_and_no_others(int x, int y, int width, int height)
    {
        var hole = MaskOf(new Window(x, y, width, height));

        var filled = await FillAsync(Stained, hole);

        Assert.InRange(Misplaced(filled), 0, width * height / 100);
    }

    [Fact]
    public async Task Joints_continue_through_a_patch_from_another_wall()
    {
        var hole = new Window(195, 195, 70, 50);

        var filled = await FillAsync(Stained, MaskOf(hole), Stain(new Size(300, 260), seed: 2));

        Assert.InRange(Misplaced(filled), 0, hole.Size.Area / 100);
    }

    [Fact]
    public async Task Only_the_hole_changes_whatever_it_held_and_wherever_it_is_filled()
    {
        var window = new Window(201, 190, 37, 45);
        var defaced = Stained.Crop(Window.Whole(Stained.Size));
        defaced.Paste(Draw(window.Size, Stained.Format, (x, y, _) => x * y % 3), window.X, window.Y);

        var filled = await FillAsync(Stained, MaskOf(window));

        Assert.Equal(BytesOf(filled), BytesOf(await FillAsync(defaced, MaskOf(window), executor: new WireExecutor())));
        filled.Paste(Stained.Crop(window), window.X, window.Y);
        Assert.Equal(BytesOf(Stained), BytesOf(filled));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_tile_of_ten_and_a_half_courses_gets_only_whole_ones_and_keeps_its_inside(bool upright)
    {
        const int Band = 40, Length = 315;
        var wall = Draw(new(Length, Length), Stained.Format, (x, y, channel) =>
            Stained.Row<float>(upright ? x : y)[(2 * (upright ? y : x)) + channel]);

        var tile = await FillAsync(wall, Mask.EdgeBand(wall.Size, Band), wraps: true);

        double JointShare(int line) => Enumerable.Range(0, Length)
            .Count(at => HeightAt(tile, upright ? line % Length : at, upright ? at : line % Length) < HalfDeep)
            / (double)Length;
        var beds = Enumerable.Range(0, Length).Where(line => JointShare(line) < 0.9 && JointShare(line + 1) >= 0.9)
            .ToArray();
        var heights = beds.Zip([.. beds[1..], beds[0] + Length], (top, bottom) => bottom - top);
        Assert.All(heights, height => Assert.InRange(height, 23, 39));
        Assert.InRange(Enumerable.Range(0, Length).Count(line => JointShare(line) is > 0.3 and < 0.9), 0, 4);
        var inside = Window.Whole(wall.Size).Grow(-Band);
        Assert.Equal(BytesOf(wall.Crop(inside)), BytesOf(tile.Crop(inside)));
    }

    [Fact]
    public async Task A_surface_without_joints_is_filled_as_in_the_first_revision()
    {
        var (ground, hole) = (Blotches(new Size(Side, Side), 2, seed: 5), MaskOf(new Window(200, 200, 24, 24)));

        Assert.Equal(BytesOf(await FillAsync(ground, hole, revision: 1)), BytesOf(await FillAsync(ground, hole)));
    }

    private static Image Blotches(Size size, int channels, ulong seed)
    {
        var rng = Rng.FromSeed(seed);
        var coarse = Draw(
            new(size.Width / 6, size.Height / 6), new(channels, SampleType.Float32),
            (x, y, channel) => (float)rng.For(channel).For(y).Uniform(x));
        return Resampling.Enlarge(coarse, size, SampleType.Float32);
    }

    private static Image Stain(Size size, ulong seed)
    {
        var stains = Blotches(size, 1, seed);
        return Draw(size, Running.Format, (x, y, channel) => channel == 0
            ? stains.Row<float>(y)[x]
            : HalfDeep + ((HeightAt(Running, x % DrawnWall.Side, y % DrawnWall.Side) - HalfDeep) / 10));
    }

    private static float HeightAt(Image wall, int x, int y) => wall.Row<float>(y)[(2 * x) + 1];

    /// <summary>The pixels that are joint in place of face, or the reverse.</summary>
    private static int Misplaced(Image filled) => Enumerable.Range(0, Side * Side).Count(at =>
        HeightAt(filled, at % Side, at / Side) < HalfDeep != HeightAt(Stained, at % Side, at / Side) < HalfDeep);

    private static Mask MaskOf(Window hole) => new(Draw(new(Side, Side), Mask.Format, (x, y, _) =>
        x >= hole.X && x < hole.Right && y >= hole.Y && y < hole.Bottom ? 1 : 0));

    private static async Task<Image> FillAsync(
        Image image, Mask hole, Image source = null, bool wraps = false, int revision = 2, IExecutor executor = null)
    {
        using var local = Local();
        var from = source is null ? null : DrawnWall.Material(source);
        return await HoleFilling.FillAsync(
            DrawnWall.Material(image), hole, from, wraps, revision, Rng.FromSeed(0), executor ?? local);
    }
}
