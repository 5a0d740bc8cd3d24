using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Client.Studio;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client;

public sealed class MaterialCommandTests : IDisposable
{
    private readonly Studio studio = new();

    public static TheoryData<string> Methods => EveryMethod;

    public void Dispose() => studio.Dispose();

    [Theory, MemberData(nameof(Methods))]
    public void Maps_keep_their_names_depths_and_register(string method)
    {
        Outcome.Of(["synth", studio.SaveMaterial("rock"), "-o", studio["out"], "--size", "53x47", .. Quick(method)])
            .AssertDone();

        Assert.Equal(studio.Names("rock"), studio.Names("out"));
        Assert.All(studio.Names("out"), name =>
            Assert.Equal(studio.Load($"rock/{name}").Format, studio.Load($"out/{name}").Format));
        var red = Channel(studio.Load("out/rock_color.png"), 0);
        Assert.Equal(53 * 47, red.Length);
        Assert.InRange(Correlation(red, Channel(studio.Load("out/rock_height.png"), 0)), 0.97, 1.001);
        Assert.InRange(Correlation(red, Channel(studio.Load("out/rock_rough.tga"), 0)), -1.001, -0.97);
        Assert.InRange(Correlation(red, Channel(studio.Load("out/rock_nor_gl.png"), 0)), 0.95, 1);
        AssertUnitLength(studio.Load("out/rock_nor_gl.png"));
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_stored_material_renders_what_synth_draws_and_its_udim_tiles_join(string method)
    {
        Outcome.Of(["synth", studio.SaveMaterial("rock"), "-o", studio["direct"], "--seed", "4", .. Quick(method)])
            .AssertDone();
        Outcome.Of(["train", studio["rock"], "-o", studio["m.texmodel"], .. Quick(method)]).AssertDone();
        Outcome.Of("render", studio["m.texmodel"], "-o", studio["out"], "--seed", "4").AssertDone();
        Outcome.Of("render", studio["m.texmodel"], "-o", studio["udim"], "--udim", "1001-1002,1011", "--size", "96")
            .AssertDone();

        Assert.All(studio.Names("rock"), name =>
            Assert.Equal(File.ReadAllBytes(studio[$"direct/{name}"]), File.ReadAllBytes(studio[$"out/{name}"])));
        Assert.Equal(12, studio.Names("udim").Length);
        float[][] Rows(int tile) => [.. SamplesOf(studio.Load($"udim/rock_height.{tile}.png")).Chunk(96)];
        Assert.InRange(
            Correlation([.. Rows(1001).Select(row => row[^1])], [.. Rows(1002).Select(row => row[0])]), 0.6, 1);
        Assert.InRange(Correlation(Rows(1001)[0], Rows(1011)[^1]), 0.6, 1);
        Assert.NotEqual(Rows(1001), Rows(1002));
    }

    [Fact]
    public void A_udim_tile_is_the_same_whichever_others_are_drawn()
    {
        Outcome.Of("train", studio.Save("in.png", Blobs(Small, Rgb)), "-o", studio["m.texmodel"]).AssertDone();
        Outcome.Of("render", studio["m.texmodel"], "-o", studio["a.png"], "--udim", "1002,1023").AssertDone();
        Outcome.Of("render", studio["m.texmodel"], "-o", studio["b_<UDIM>_x.png"], "--udim", "1002").AssertDone();

        Assert.Equal(File.ReadAllBytes(studio["a.1002.png"]), File.ReadAllBytes(studio["b_1002_x.png"]));
        Outcome.Of("render", studio["m.texmodel"], "-o", studio["a.png"], "--udim", "1-3").AssertError(
            2, "1001 to 9999");
    }

    [Fact]
    public void A_smaller_map_of_another_format_is_enlarged_in_register()
    {
        var folder = studio.SaveMaterial("rock", new Size(64, 64));
        var half = Resampling.Shrink(studio.Load("rock/rock_height.png"), new Size(32, 32), SampleType.Float32);
        studio.Save("rock/rock_AO.exr", half, ImageFormat.ExrHalf);

        Outcome.Of("synth", folder, "-o", studio["out"]).AssertDone();

        var (occlusion, height) = (studio.Open("out/rock_AO.exr"), studio.Load("out/rock_height.png"));
        Assert.True(occlusion.IsHalf);
        Assert.Equal(Grey16, height.Format);
        Assert.InRange(SamplesOf(occlusion.Image).Zip(SamplesOf(height), (a, b) => Math.Abs(a - b)).Average(), 0, 0.03);
    }

    [Fact]
    public void Float_depth_makes_colour_linear_and_leaves_data_as_it_is()
    {
        Outcome.Of("synth", studio.SaveMaterial("rock"), "-o", studio["int"]).AssertDone();
        Outcome.Of("synth", studio["rock"], "-o", studio["float"], "--depth", "float").AssertDone();

        Assert.Equal(SamplesOf(studio.Load("int/rock_height.png")), SamplesOf(studio.Load("float/rock_height.exr")));
        Assert.All(
            SamplesOf(studio.Load("int/rock_color.png")).Zip(SamplesOf(studio.Load("float/rock_color.exr"))), pair =>
            Assert.Equal(Math.Pow((pair.First + 0.055) / 1.055, 2.4), pair.Second, 0.005));
    }

    [Fact]
    public void Rounding_and_clipping_are_never_silent()
    {
        var bright = studio.Save("in.exr", BlobsWithConstantChannel(Small, RgbFloat));

        var (unasked, asked) = (Outcome.Of("synth", bright, "-o", studio["a.png"]),
            Outcome.Of("synth", bright, "-o", studio["b.png"], "--depth", "8"));

        Assert.Contains("is rounded to 16-bit RGB", unasked.AssertDone().Error);
        Assert.DoesNotContain("rounded", asked.AssertDone().Error);
        Assert.Contains("are clipped", asked.Error);
        Outcome.Of("synth", bright, "-o", studio["c.jpg"], "--depth", "16").AssertError(2, "its format holds 8");
    }

    [Fact]
    public void A_profile_is_carried_through_a_model()
    {
        byte[] profile = [.. Enumerable.Range(0, 200).Select(i => (byte)i)];
        using (var file = File.Create(studio["in.png"]))
        {
            var codec = ImageFormats.CodecOf(ImageFormat.Png);
            var writer = codec.Begin(file, Small, Rgb, profile);
            writer.Append(codec.Encode(Blobs(Small, Rgb)));
            writer.Finish();
        }

        Outcome.Of("train", studio["in.png"], "-o", studio["m.texmodel"]).AssertDone();
        Outcome.Of("render", studio["m.texmodel"], "-o", studio["out.png"]).AssertDone();

        Assert.Equal(profile, studio.Open("out.png").Profile);
        Assert.Contains("cannot carry", Outcome.Of("render", studio["m.texmodel"], "-o", studio["out.exr"]).Error);
    }

    [Fact]
    public void Normals_that_scaling_shortened_come_out_of_unit_length()
    {
        var tilts = SamplesOf(Blobs(Small, Grey));
        var shortened =
            Draw(Small, Rgb, (x, y, channel) => channel == 2 ? 0.75f : 0.35f + (0.3f * tilts[(y * Small.Width) + x]));

        Outcome.Of("synth", studio.Save("moss_normal.png", shortened), "-o", studio["out.png"]).AssertDone();

        AssertUnitLength(studio.Load("out.png"));
        Outcome.Of("synth", studio["moss_normal.png"], "-o", studio["out.xyz"]).AssertError(2, "out.xyz");
    }

    [Fact]
    public void A_stored_material_of_format_2_gives_the_maps_that_it_always_did()
    {
        var model = Checkout.PathOf("tests/TexCluster.Tests/Fixtures/Stored/material-2.texmodel");

        Outcome.Of("render", model, "-o", studio["out"], "--size", "61x47").AssertDone();

        Assert.Equal(["rock_color.png", "rock_height.exr", "rock_nor_dx.tif"], studio.Names("out"));
        Assert.True(studio.Open("out/rock_height.exr").IsHalf);
        byte[] samples = [.. studio.Names("out").SelectMany(name => BytesOf(studio.Load($"out/{name}")))];
        Assert.Equal("64b7c4df39912b9a5ee72ddbc27b7de6",
            Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(samples))[..32]);
    }

    [Fact]
    public void Signed_float_normals_stay_signed()
    {
        var signed = Channel(Blobs(Small, Grey), 0);
        var normals = Draw(Small, RgbFloat, (x, y, channel) => channel == 1 ? 0
            : channel == 0 ? MathF.Sin(signed[(y * Small.Width) + x] - 0.5f) : MathF.Cos(
                signed[(y * Small.Width) + x] - 0.5f));

        Outcome.Of("synth", studio.Save("wall_normal.exr", normals), "-o", studio["out.exr"]).AssertDone();

        Assert.All(SamplesOf(studio.Load("out.exr")).Chunk(3), n => Assert.Equal(1, n.Sum(part => part * part), 1e-5));
    }

    [Fact]
    public void A_photo_that_is_named_like_a_map_is_still_colour()
    {
        studio.Save("metal.png", Blobs(Small, Rgb));
        studio.Save("normal_day.png", Blobs(Small, Rgb));
        studio.Save("hill_height.png", Blobs(Small, Grey16));

        Assert.Equal("color", studio.Info("metal.png").GetProperty("role").GetString());
        Assert.Equal("color", studio.Info("normal_day.png").GetProperty("role").GetString());
        Assert.Equal("raw", studio.Info("hill_height.png").GetProperty("space").GetString());
        Assert.Equal("raw", studio.Info("metal.png", "--role", "data").GetProperty("space").GetString());
    }

    [Fact]
    public void Info_lists_each_map_and_what_is_left_out_and_role_overrides_it()
    {
        studio.SaveMaterial("rock");
        studio.Save("rock/scan.png", Blobs(Small, Grey));
        File.WriteAllText(studio["rock/Thumbs.db"], "");

        var text = Outcome.Of("info", studio["rock"]).AssertDone().Output;
        var chosen = studio.Info("rock", "--role", "SCAN.png=ao", "--role", "rock_rough.tga=skip");

        Assert.Contains("rock_height.png: height (raw), 36x32 16-bit grey", text);
        Assert.Contains("Thumbs.db: left out, not an image", text);
        Assert.Equal(["color", "normal", "height", "occlusion"],
            chosen.GetProperty("maps").EnumerateArray().Select(map => map.GetProperty("role").GetString()));
        Assert.Equal(2, chosen.GetProperty("left_out").GetArrayLength());
        Outcome.Of("info", studio["rock"], "--role", "other.png=ao").AssertError(2, "names no file");
        Outcome.Of("synth", studio["rock"], "-o", studio["out.png"]).AssertError(2, "a folder of maps");
    }

    [Theory, InlineData("coherent"), InlineData("gmm"), InlineData("gaussian"), InlineData("sliced")]
    public void A_mix_pairs_maps_by_meaning(string method)
    {
        var first = studio.SaveMaterial("rock");
        var normals = SamplesOf(studio.Load("rock/rock_nor_gl.png"));
        studio.Save("moss/Moss_Color.png", Blobs(Small, Rgb));
        studio.Save("moss/Moss_Gloss.png", Draw(Small, Grey, (_, _, _) => 1));
        studio.Save("moss/Moss_NormalDX.png",
            Draw(Small, Rgb, (_, _, channel) => channel switch { 0 => 0.5f, 1 => 0.1f, _ => 0.8f }));

        Outcome.Of(["mix", first, studio["moss"], "-o", studio["out"], .. Quick(method)]).AssertDone();

        Assert.Equal(studio.Names("rock"), studio.Names("out"));
        Assert.Equal(SamplesOf(studio.Load("rock/rock_rough.tga")).Average() / 2,
            SamplesOf(studio.Load("out/rock_rough.tga")).Average(), 0.05);
        Assert.InRange(Channel(studio.Load("out/rock_nor_gl.png"), 1).Average() - normals[1], 0.15, 0.3);
        AssertUnitLength(studio.Load("out/rock_nor_gl.png"));
    }

    [Fact]
    public void A_preview_repeats_the_result_and_is_lit_by_the_normals()
    {
        var plain = studio.Synth(Blobs(Small, Rgb), "png", "--preview", studio["plain.png"]);
        studio.Save("slope/a_color.png", Draw(Small, Rgb, (_, _, _) => 0.5f));
        studio.Save("slope/a_normal.png",
            Draw(Small, Rgb, (x, _, channel) => channel switch { 0 => x % 8 < 4 ? 0.2f : 0.8f, 1 => 0.5f, _ => 0.9f }));
        Outcome.Of("synth", studio["slope"], "-o", studio["out"], "--preview", studio["lit.png"]).AssertDone();

        var last = new Window(2 * plain.Width, 2 * plain.Height, plain.Width, plain.Height);
        Assert.Equal(BytesOf(plain), BytesOf(studio.Load("plain.png").Crop(last)));
        Assert.InRange(Correlation(Channel(studio.Load("lit.png").Crop(last), 0),
            Channel(studio.Load("out/a_normal.png"), 0)), -1.000001, -0.95);
    }

    private static void AssertUnitLength(Image normals) => Assert.All(SamplesOf(normals).Chunk(3), pixel =>
        Assert.Equal(1, Math.Sqrt(pixel.Sum(part => ((2 * part) - 1) * ((2 * part) - 1))), 0.01));
}
