using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Options;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Randomness;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Editing.Filling;

public sealed class HoleFillingTests
{
    private static readonly Size Size = new(101, 83);
    private static readonly PixelFormat Grey = new(1, SampleType.Float32);
    private static readonly Mask Hole = MaskOf(Size, (x, y) => x is >= 30 and < 60 && y is >= 25 and < 50);

    [Theory]
    [InlineData(3, 1)]
    [InlineData(1, 2)]
    [InlineData(11, 4)]
    public async Task Only_the_hole_changes_and_what_it_held_does_not_matter(int channels, int bytes)
    {
        var image = Blobs(Size, new PixelFormat(channels, (SampleType)bytes));
        var defaced = Draw(Size, image.Format, (x, y, _) => Hole[x, y] ? (x * y) % 7 : 0);
        Visit(Hole, false, (x, y) => PixelOf(image, x, y).CopyTo(PixelOf(defaced, x, y)));

        var filled = await FillAsync(image, Hole);

        AssertKept(image, filled, Hole);
        Assert.Equal(BytesOf(filled), BytesOf(await FillAsync(defaced, Hole)));
    }

    [Theory]
    [InlineData(128, 40)]
    [InlineData(600, 201)]
    public async Task A_wall_of_bricks_continues_exactly(int side, int holeSide)
    {
        var wall = Draw(new(side, side), Grey, (x, y, _) => y % 9 < 2 || (x + (y / 9 % 2 * 11)) % 22 < 2 ? 0.9f : 0.3f);
        var hole = MaskOf(wall.Size, (x, y) => Math.Min(x, y) >= side / 3 && Math.Max(x, y) < (side / 3) + holeSide);

        var filled = await FillAsync(wall, hole);

        Assert.InRange(SamplesOf(filled).Zip(SamplesOf(wall), (a, b) => Math.Abs(a - b)).Max(), 0, 0.01);
    }

    [Fact]
    public async Task A_band_makes_a_ramp_tile_without_a_step()
    {
        var ramp = Draw(Size, Grey, (x, y, _) => 0.1f + (0.004f * (x + y)));

        var tile = SamplesOf(await FillAsync(ramp, Mask.EdgeBand(Size, 16), wraps: true));

        var steps = Enumerable.Range(0, tile.Length).SelectMany(at => new[]
        {
            tile[at] - tile[(at + Size.Width) % tile.Length],
            tile[at] - tile[at - (at % Size.Width) + ((at + 1) % Size.Width)],
        });
        Assert.InRange(steps.Max(Math.Abs), 0, 0.04);
    }

    [Fact]
    public async Task A_source_gives_its_grain_and_meets_the_image_without_a_step()
    {
        var flat = Draw(Size, Grey, (_, _, _) => 0.3f);
        var stripes = Draw(new(40, 150), Grey, (x, _, _) => 0.6f + (x % 2 * 0.02f));

        var filled = await FillAsync(flat, Hole, stripes);

        AssertKept(flat, filled, Hole);
        Assert.Equal(0.02, Math.Abs(filled.Row<float>(37)[45] - filled.Row<float>(37)[44]), 0.005);

        // One stripe's step, and a ninth of the 0.3 that a rim of four pixels makes up.
        Assert.Equal(0.3, filled.Row<float>(37)[30], 0.06);
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(6, 1)]
    [InlineData(24, 4)]
    [InlineData(60, 8)]
    [InlineData(300, 8)]
    public async Task A_source_keeps_its_colour_within_a_narrow_rim(int side, int rim)
    {
        var red = Draw(new(side + 40, side + 40), Rgb, (_, _, channel) => channel == 0 ? 0.8f : 0.2f);
        var blue = Draw(new(128, 128), Rgb, (_, _, channel) => channel == 2 ? 0.8f : 0.2f);
        Mask Inside(int margin) =>
            MaskOf(red.Size, (x, y) => Math.Min(x, y) >= 20 + margin && Math.Max(x, y) < 20 + side - margin);

        var filled = await FillAsync(red, Inside(0), blue);

        Visit(Inside(rim), true, (x, y) => Assert.True(PixelOf(filled, x, y).SequenceEqual(PixelOf(blue, 0, 0))));
        var reds = Enumerable.Range(19, rim + 2).Select(x => (int)PixelOf(filled, x, 20 + (side / 2))[0]).ToList();
        Assert.All(reds.Zip(reds.Skip(1), (outer, inner) => outer - inner), step =>
            Assert.InRange(step, 1, 1.4 * (204 - 51) / Math.Max(1, rim)));
    }

    [Fact]
    public async Task A_thin_arm_of_a_wide_hole_keeps_the_colour_of_the_source_too()
    {
        var hole = MaskOf(Size, (x, y) => x is >= 5 and < 95 && (x < 60 ? y is >= 10 and < 70 : y is >= 38 and < 44));

        var filled = await FillAsync(Draw(Size, Grey, (_, _, _) => 0.25f), hole, Draw(Size, Grey, (_, _, _) => 0.75f));

        Assert.Equal(0.75f, filled.Row<float>(40)[80]);
    }

    [Fact]
    public async Task An_erased_hole_comes_out_opaque_and_a_constant_channel_constant()
    {
        var erased = Draw(Size, new(3, SampleType.UInt8, true), (x, y, channel) => channel switch
        {
            0 => x * y % 5 / 5f,
            1 => 0.4f,
            _ => (Math.Abs(x - 50) + Math.Abs(y - 40) - 10) / 10f,
        });

        var filled = await FillAsync(erased, Mask.FromAlpha(erased));

        Assert.All(BytesOf(filled).Chunk(3), pixel => Assert.Equal([102, 255], pixel[1..]));
    }

    [Fact]
    public async Task Samples_that_are_not_finite_are_never_copied()
    {
        var image = Draw(Size, Grey, (x, y, _) => (x + (3 * y)) % 29 == 0 ? float.NaN : 5 + (x % 3));

        var filled = await FillAsync(image, Hole);

        Visit(Hole, true, (x, y) => Assert.InRange(filled.Row<float>(y)[x], 3, 9));
    }

    [Fact]
    public async Task Holes_far_apart_give_the_same_bytes_in_any_order_and_over_the_wire()
    {
        var image = Blobs(new(150, 70), Rgb);
        var holes = MaskOf(image.Size, (x, y) => x % 64 < 12 && y is > 20 and < 35);

        var local = BytesOf(await FillAsync(image, holes));

        Assert.Equal(local, BytesOf(await FillAsync(image, holes, executor: new UnrulyExecutor(1))));
        Assert.Equal(local, BytesOf(await FillAsync(image, holes, executor: new WireExecutor())));
    }

    [Fact]
    public async Task Any_mask_on_any_shape_is_filled_from_the_values_that_are_there()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 60; trial++)
        {
            var size = trial < 4 ? new Size(1 + trial, 400) : new Size(random.Next(16, 50), random.Next(16, 50));
            var (share, grain) = (0.6 * random.NextDouble(), random.Next(1, 9));
            var hole = MaskOf(size, (x, y) => Rng.FromSeed((ulong)trial).For(x / grain).Uniform(y / grain) < share);
            var flat = Draw(size, Rgb, (_, _, _) => 0.5f);
            var source = trial % 3 == 0 ? Draw(new(random.Next(1, 9), 64), Rgb, (_, _, _) => 0.5f) : null;
            if (source is not null || hole.CountUnmarked() >= HoleFilling.LeastSourcePixels)
            {
                Assert.Equal(BytesOf(flat), BytesOf(await FillAsync(flat, hole, source, wraps: trial % 2 == 0)));
            }
        }
    }

    [Fact]
    public async Task Nothing_to_fill_is_the_input_and_nothing_to_keep_needs_a_source()
    {
        var (image, all) = (Blobs(new(30, 20), Rgb), MaskOf(new(30, 20), (_, _) => true));

        Assert.Same(image, await FillAsync(image, MaskOf(image.Size, (_, _) => false)));
        var full = await Assert.ThrowsAsync<BadInputException>(() => FillAsync(image, all));
        Assert.Contains("covers all of image.png", full.Message);
        var tiny = await Assert.ThrowsAsync<BadInputException>(() => FillAsync(image, all, Blobs(new(3, 3), Rgb)));
        Assert.Contains("source.png has only 9 pixels", tiny.Message);
        var filled = await FillAsync(image, all, Draw(Size, Rgb, (_, _, _) => 1));
        Assert.All(BytesOf(filled), sample => Assert.Equal(255, sample));
    }

    private static async Task<Image> FillAsync(
        Image image, Mask hole, Image source = null, bool wraps = false, IExecutor executor = null)
    {
        using var local = Local();
        var from = source is null ? null : new Exemplar("source.png", source);
        return await HoleFilling.FillAsync(
            new("image.png", image), hole, from, wraps, Revisions.Newest, Rng.FromSeed(0), executor ?? local);
    }

    private static Mask MaskOf(Size size, Func<int, int, bool> marks) =>
        new(Draw(size, Mask.Format, (x, y, _) => marks(x, y) ? 1 : 0));

    private static Span<byte> PixelOf(Image image, int x, int y) =>
        image.Row(y).Slice(x * image.Format.BytesPerPixel, image.Format.BytesPerPixel);

    private static void AssertKept(Image image, Image filled, Mask hole) =>
        Visit(hole, false, (x, y) => Assert.True(PixelOf(image, x, y).SequenceEqual(PixelOf(filled, x, y))));

    private static void Visit(Mask mask, bool marked, Action<int, int> visit)
    {
        for (var at = 0; at < mask.Size.Area; at++)
        {
            var (y, x) = Math.DivRem(at, mask.Size.Width);
            if (mask[x, y] == marked)
            {
                visit(x, y);
            }
        }
    }
}
