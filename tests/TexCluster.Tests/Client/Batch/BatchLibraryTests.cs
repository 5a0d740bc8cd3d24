using System.Text.Json;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client.Batch;

/// <summary>What a batch takes for an item, and what a rerun does to a material's folder.</summary>
public sealed class BatchLibraryTests : IDisposable
{
    private readonly Studio studio = new();

    public void Dispose() => studio.Dispose();

    /// <param name="items">Each name, with the number of its maps if it is a material.</param>
    [Theory]
    [InlineData(
        "a_col.png=color a_nrm.png=gl a_wall_col.png=color1 a_wall_nrm.png=gl1 a_wall_ao.png=grey1 sky.png=color2",
        "a:2 a_wall:3 sky.png")]
    [InlineData("T_A_D.png=color T_A_N.png=gl T_B_D.png=color1 T_B_N.png=gl1", "T_A:2 T_B:2")]
    [InlineData("albedo_x.png=color normal_x.png=gl albedo_y.png=color1 normal_y.png=gl1", "x:2 y:2")]
    [InlineData("a_col.1001.png=color a_nrm.1001.png=gl a_col.1002.png=color1 a_nrm.1002.png=gl1", "a_1001:2 a_1002:2")]
    [InlineData("t_0.png=color t_1.png=gl t_2.png=color1 t_3.png=gl1", "t_0:2 t_2:2")]
    [InlineData(
        "wood_oak.png=color wood_ash.png=color1 wood_a.png=color2 wood_d.png=grey3",
        "wood_a.png wood_ash.png wood_d.png wood_oak.png")]
    [InlineData(
        "metal.png=grey rough.png=grey1 color.png=color2 ice_cube.png=color3",
        "color.png ice_cube.png metal.png rough.png")]
    [InlineData(
        "water_1.png=gl water_2.png=gl1 sand.png=color2 sand_thumb.png=color2",
        "sand.png water_1.png water_2.png")]
    [InlineData(
        "p/a_rough.png=grey p/a_height.png=height q/color.png=color q/normal.png=gl r/color.png=color1 "
        + "r/normal.png=gl1",
        "p:2 q:2 r:2")]
    [InlineData("d_mud.png=color n_mud.png=gl r_mud.png=grey d_tar.png=color1 n_tar.png=gl1", "mud:3 tar:2")]
    [InlineData(
        "väri_mud.png=color suunta_mud.png=gl väri_tar.png=color1 suunta_tar.png=gl1",
        "suunta_mud:2 suunta_tar:2")]
    [InlineData(
        "T_Color_Tile_D.png=color T_Color_Tile_N.png=gl T_Metal_D.png=color1 T_Metal_N.png=gl1",
        "T_Color_Tile:2 T_Metal:2")]
    [InlineData(
        "a_màu_sắc.png=color a_pháp_tuyến.png=gl b_màu_sắc.png=color1 b_pháp_tuyến.png=gl1 b_sky_2.png=color2",
        "a:2 b:2 b_sky_2.png")]
    [InlineData("砖墙底图.png=color 砖墙凸向.png=gl 沙子底图.png=color1 沙子凸向.png=gl1", "沙子:2 砖墙:2")]
    [InlineData(
        "a_d.png=color a_n.png=gl a_wall_d.png=color1 a_wall_n.png=gl1 a_b_d.png=color2 a_b_h.png=height2",
        "a:2 a_b:2 a_wall:2")]
    [InlineData(
        "car_color.png=color car_metal.png=color1 car_rough.png=color2",
        "car_color.png car_metal.png car_rough.png")]
    [InlineData(
        "a_col.png=color a_nrm.png=gl a_2_col.png=color1 b_d.png=color4 b_n.png=gl4 s_1.png=color2 s_2.png=color3",
        "a:2 a_2_col.png b:2 s_1.png s_2.png")]
    public void Each_asset_is_one_item(string files, string items)
    {
        Scan.Save(studio, "lib", files);
        Scan.Zip(studio, "lib", "zipped/pack.zip");

        Batch().AssertDone();
        Assert.Equal(items, Items("out"));
        Assert.Contains(" 0 made", Batch().AssertDone().Output);

        Outcome.Of("batch", studio["zipped"], "-o", studio["unzipped"], "--size", "32").AssertDone();
        Assert.Equal(items, Items("unzipped").Replace("pack/", ""));
    }

    [Fact]
    public void Maps_in_folders_of_unknown_names_are_refused_and_photos_of_one_name_are_not()
    {
        Scan.Save(studio, "lib/maps of", "Väri/t.png=color Kohtisuora/t.png=gl Väri/u.png=color1 Kohtisuora/u.png=gl1");
        Scan.Save(studio, "lib/photos", "May/1.png=color June/1.png=color1 Water/1.png=gl2");

        var outcome = Batch();

        Assert.Contains("3 made, 0 already done, 4 failed", outcome.Output);
        Assert.Contains("Kohtisuora, Väri seem to hold one map each", outcome.Error);
    }

    [Fact]
    public void The_sheet_names_what_is_left_out_and_doubts_a_material_without_colour()
    {
        Scan.Save(
            studio, "lib",
            "p/a_rough.png=grey p/a_normal.png=gl p/a_preview.png=color old.7z=text Previews/x.png=color");
        Scan.Zip(studio, "lib/p", "lib/p.zip");
        Scan.Zip(studio, "lib/p", "lib/q.zip");

        Batch().AssertDone();
        var again = Batch().AssertDone();

        var sheet = Sheet("out");
        Assert.Equal("p:2 q:2", Items("out"));
        Assert.Equal(
            ["old.7z", "p.zip", "x.png"],
            sheet.GetProperty("leftOut").EnumerateArray()
                .Select(entry => Path.GetFileName($"{entry.GetProperty("file")}")).Order());
        Assert.Contains("old.7z is left out", again.Error);
        Assert.All(sheet.GetProperty("items").EnumerateArray(), item =>
        {
            Assert.Contains("no colour map", $"{item.GetProperty("doubts")}");
            Assert.Contains("a_preview.png is left out", $"{item.GetProperty("warnings")}");
        });
    }

    [Fact]
    public void A_rerun_removes_its_own_old_maps_and_nothing_of_the_users()
    {
        Scan.Save(studio, "lib/a", "a_col.jpg=color a_nrm.jpg=gl a_ao.jpg=grey");
        Batch().AssertDone();
        File.WriteAllText(studio["out/a/a_ao.jpg"], "painted over");
        File.WriteAllText(studio["out/a/a_extra.jpg"], "the user's");
        File.Delete(studio["lib/a/a_ao.jpg"]);

        Batch("--format", "png").AssertDone();

        Assert.Equal(["a_ao.jpg", "a_col.png", "a_extra.jpg", "a_nrm.png"], studio.Names("out/a"));
    }

    [Fact]
    public void Maps_that_appeared_just_before_a_kill_are_still_known_as_its_own()
    {
        Scan.Save(studio, "lib/a", "a_col.jpg=color a_nrm.jpg=gl");
        Batch().AssertDone();
        Batch("--format", "png", "--items", "0").AssertDone();
        var part = Assert.Single(Directory.GetFiles(studio["out/.texcluster"], "journal-*"));
        File.WriteAllLines(part, File.ReadAllLines(part)[..^1]);

        Assert.Contains("1 made", Batch().AssertDone().Output);

        Assert.Equal(["a_col.jpg", "a_nrm.jpg"], studio.Names("out/a"));
    }

    [Fact]
    public void Verify_sees_a_change_that_kept_size_and_date_and_force_makes_all_again()
    {
        Scan.Save(studio, "lib", "a.tga=color b.tga=color1");
        Batch().AssertDone();
        var time = File.GetLastWriteTimeUtc(studio["out/a.png"]);
        File.WriteAllBytes(studio["out/a.png"], new byte[new FileInfo(studio["out/a.png"]).Length]);
        File.SetLastWriteTimeUtc(studio["out/a.png"], time);

        Assert.Contains(" 0 made", Batch().Output);
        Assert.Contains(" 1 made", Batch("--verify").Output);
        Assert.Contains(" 0 made", Batch("--verify").Output);
        Assert.Contains(" 2 made", Batch("--force").Output);
    }

    [Fact]
    public void A_released_batch_is_believed_except_where_it_dropped_a_map()
    {
        var stored = Checkout.PathOf("tests/TexCluster.Tests/Fixtures/Stored/batch-materials-1");
        foreach (var file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            var copy = studio[Path.GetRelativePath(stored, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        var outcome = Outcome.Of("batch", studio["lib"], "-o", studio["out"], "--size", "16").AssertDone();

        Assert.Contains("1 made, 1 already done", outcome.Output);
        Assert.Equal("door:3 rock:2", Items("out"));
        Assert.Contains("keeps revision 1", outcome.Error);
    }

    [Theory, InlineData("--force"), InlineData("--revision 2")]
    public void A_batch_keeps_the_revision_that_it_began_with_until_it_is_moved(string move)
    {
        Scan.Save(studio, "lib", "a.png=color b.png=color1");
        Batch("--revision", "1", "--items", "0").AssertDone();

        var resumed = Batch().AssertDone();

        Assert.Contains("keeps revision 1", resumed.Error);
        Assert.Contains("1 made, 1 already done", resumed.Output);
        Assert.All(
            Sheet("out").GetProperty("items").EnumerateArray(),
            item => Assert.Contains("--revision 1", $"{item.GetProperty("command")}"));
        Assert.Contains("2 made", Batch(move.Split(' ')).Output);
        Assert.Equal("", Batch().Error);
        Assert.Contains("0 made", Batch().Output);
    }

    private Outcome Batch(params string[] options) =>
        Outcome.Of(["batch", studio["lib"], "-o", studio["out"], "--size", "32", .. options]);

    private JsonElement Sheet(string folder) =>
        JsonDocument.Parse(File.ReadAllText(studio[$"{folder}/index.json"])).RootElement;

    private string Items(string folder) => string.Join(' ', Sheet(folder).GetProperty("items").EnumerateArray()
        .Select(item => (Name: item.GetProperty("name"), Maps: item.GetProperty("files").GetArrayLength()))
        .Select(item => item.Maps > 1 ? $"{item.Name}:{item.Maps}" : $"{item.Name}")
        .Order(StringComparer.Ordinal));
}
