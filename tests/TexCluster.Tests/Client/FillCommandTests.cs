using TexCluster.Imaging.Pixels;
using static TexCluster.Tests.Client.Studio;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client;

public sealed class FillCommandTests : IDisposable
{
    private static readonly Size Side = new(64, 64);

    private readonly Studio studio = new();

    public void Dispose() => studio.Dispose();

    [Fact]
    public void Every_map_is_filled_at_its_own_size_and_keeps_its_other_pixels()
    {
        var folder = studio.SaveMaterial("rock", Side);
        studio.Save("rock/rock_ao.jpg", Blobs(new Size(32, 32), Grey));

        Outcome.Of("fill", folder, "--mask", SaveMask(Side, InHole), "-o", studio["out"]).AssertDone();

        foreach (var name in studio.Names("rock"))
        {
            var (before, after) = (studio.Load($"rock/{name}"), studio.Load($"out/{name.Replace(".jpg", ".png")}"));
            var scale = Side.Width / before.Width;
            AssertOnlyChanged(before, after, (x, y) => InHole(scale * x, scale * y));
        }
    }

    [Fact]
    public void A_hole_filled_from_another_image_holds_only_that_image()
    {
        var dark = Draw(Side, Rgb16, (x, y, _) => (x + y) % 3 / 10f);
        var other = studio.Save("b.png", Blobs(Small, Grey));

        Outcome.Of("fill", studio.Save("a.png", dark), "--mask", SaveMask(Side, InHole), "--from", other, "-o",
            studio["out.png"]).AssertDone();

        AssertOnlyChanged(dark, studio.Load("out.png"), InHole);
    }

    [Fact]
    public void A_hole_with_soft_alpha_comes_out_opaque()
    {
        var blobs = SamplesOf(Blobs(Side, Rgba));
        float Alpha(int x, int y) =>
            Math.Clamp((MathF.Sqrt(((x - 30) * (x - 30)) + ((y - 30) * (y - 30))) - 8) / 4, 0, 1);
        var holed =
            Draw(Side, Rgba, (x, y, channel) => channel == 3 ? Alpha(x, y) : blobs[(((y * 64) + x) * 4) + channel]);

        Outcome.Of("fill", studio.Save("a.png", holed), "-o", studio["out.png"]).AssertDone();

        Assert.InRange(Channel(studio.Load("out.png"), 3).Min(), 0.98, 1);
        AssertOnlyChanged(holed, studio.Load("out.png"), (x, y) => Alpha(x, y) < 1);
    }

    [Fact]
    public void Masks_with_nothing_to_fill_nothing_to_keep_or_the_wrong_size_are_each_told_apart()
    {
        var image = studio.Save("a.png", Blobs(Side, Rgb));
        Outcome Fill(string mask) => Outcome.Of("fill", image, "--mask", mask, "-o", studio["out.png"]);

        Assert.Contains("nothing to fill", Fill(SaveMask(Side, (_, _) => false)).AssertDone().Error);
        Assert.Equal(File.ReadAllBytes(image), File.ReadAllBytes(studio["out.png"]));
        Fill(SaveMask(Side, (_, _) => true)).AssertError(2, "a.png");
        var narrow = Fill(SaveMask(new Size(63, 64), InHole));
        narrow.AssertError(2, "mask.png is 63x64");
        Assert.Contains("a.png is 64x64", narrow.Error);
        Outcome.Of("fill", image, "-o", studio["out.png"]).AssertError(2, "Give a --mask");
    }

    [Fact]
    public void Making_an_image_tile_redoes_only_its_band()
    {
        var image = Blobs(new Size(96, 96), Grey);

        Outcome.Of("fill", studio.Save("a.png", image), "--make-tile", "--band", "12", "-o", studio["out.png"])
            .AssertDone();

        var rows = SamplesOf(studio.Load("out.png")).Chunk(96).ToArray();
        AssertOnlyChanged(image, studio.Load("out.png"), (x, y) => Math.Min(x, y) < 12 || Math.Max(x, y) >= 84);
        Assert.InRange(Correlation(rows[0], rows[^1]), 0.8, 1);
        Assert.InRange(Correlation([.. rows.Select(row => row[0])], [.. rows.Select(row => row[^1])]), 0.8, 1);
    }

    [Theory]
    [InlineData(128, 128, "^$")]
    [InlineData(139, 128, "a.png .* in 139x128.* top left 128x128.*`synth`")]
    [InlineData(128, 116, "a.png .* in 128x116.* top left 128x96.*`synth`")]
    public void Making_a_pattern_tile_warns_where_its_edges_are_out_of_step(int width, int height, string warning)
    {
        var grain = SamplesOf(Blobs(new Size(width, height), Grey));
        var tiles = Draw(
            new Size(width, height),
            Grey,
            (x, y, _) => (x % 32 < 4 || y % 32 < 4 ? 0.1f : 0.7f) + (0.1f * grain[(y * width) + x]));

        var outcome =
            Outcome.Of("fill", studio.Save("a.png", tiles), "--make-tile", "--band", "4", "-o", studio["o.png"]);

        Assert.Matches(warning, outcome.AssertDone().Error);
    }

    private static bool InHole(int x, int y) => x is >= 20 and < 40 && y is >= 24 and < 44;

    private static void AssertOnlyChanged(Image before, Image after, Func<int, int, bool> mayChange)
    {
        Assert.Equal((before.Size, before.Format), (after.Size, after.Format));
        var pixels =
            SamplesOf(before).Chunk(before.Format.Channels).Zip(SamplesOf(after).Chunk(before.Format.Channels));
        var changed = pixels.Index().Where(pixel => !pixel.Item.First.SequenceEqual(pixel.Item.Second)).ToList();
        Assert.NotEmpty(changed);
        Assert.All(changed, pixel => Assert.True(mayChange(pixel.Index % before.Width, pixel.Index / before.Width)));
    }

    private string SaveMask(Size size, Func<int, int, bool> marks) =>
        studio.Save("mask.png", Draw(size, Grey, (x, y, _) => marks(x, y) ? 1 : 0));
}
