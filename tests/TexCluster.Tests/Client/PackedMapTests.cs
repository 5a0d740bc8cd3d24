using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Client.Studio;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client;

/// <summary>The ways in which engines and vendors code maps must come through with their values.</summary>
public sealed class PackedMapTests : IDisposable
{
    private readonly Studio studio = new();

    public void Dispose() => studio.Dispose();

    [SkippableTheory]
    [InlineData("set", "out", "out/a_MaskMap.exr")]
    [InlineData("set/a_MaskMap.png", "out.exr", "out.exr")]
    public void Data_in_alpha_multiplies_nothing_on_its_way_to_exr_or_back(string input, string output, string file)
    {
        Scan.Save(studio, "set", "a_BaseMap.png=color a_MaskMap.png=mask");

        Outcome.Of("train", studio[input], "-o", studio["m.texmodel"]).AssertDone();
        Outcome.Of("render", studio["m.texmodel"], "-o", studio[output], "--depth", "float").AssertDone();

        Assert.All(Channel(Oiio.Read(studio[file]), 2), blue => Assert.Equal(0.1, blue, 0.003));
        if (input == "set")
        {
            Outcome.Of("synth", studio["out"], "-o", studio["again"], "--depth", "8").AssertDone();
            Assert.All(Channel(studio.Load("again/a_MaskMap.png"), 2), blue => Assert.Equal(0.1, blue, 0.003));
        }
    }

    [Fact]
    public void Height_in_a_colours_alpha_does_not_fade_the_preview()
    {
        studio.Save("set/a_alb_ht.png", Draw(Small, Rgba, (_, _, channel) => channel == 3 ? 0 : 0.9f));
        studio.Save("set/a_rough.png", Blobs(Small, Grey));

        Outcome.Of("synth", studio["set"], "-o", studio["out"], "--preview", studio["p.png"]).AssertDone();

        Assert.Equal(0.9, SamplesOf(studio.Load("p.png")).Average(), 0.01);
    }

    [Theory]
    [InlineData("a_col.png=color a_N.png=gl", "b_col.png=color b_N.png=dx")]
    [InlineData("a_col.png=color a_N.png=gl", "b_col.png=color b_Normal.png=dx b_disp.png=height")]
    [InlineData("a_col.png=color a_N.png=fixed", "b_col.png=color b_N.png=gl")]
    [InlineData("a_col.png=color a_N.png=gl", "b_col.png=color b_N.png=fixed")]
    public void One_surface_in_two_codings_mixes_to_itself(string first, string second)
    {
        Scan.Save(studio, "a", first);
        Scan.Save(studio, "b", second);

        Assert.Equal("", Outcome.Of("mix", studio["a"], studio["b"], "-o", studio["out"]).AssertDone().Error);

        var (green, across) = (Channel(studio.Load("out/a_N.png"), 1), Channel(studio.Load("out/a_col.png"), 0));
        float[] down = [.. Enumerable.Range(0, green.Length).Select(at =>
            across[(at + 192) % green.Length] - across[(at + green.Length - 192) % green.Length])];
        Assert.InRange(Correlation(green, down), 0.85, 1);
        Assert.Equal(1, Tilt(studio.Load("out/a_N.png")) / Tilt(studio.Load("a/a_N.png")), 0.07);
    }

    [Fact]
    public void A_convention_that_the_pixels_do_not_show_is_warned_of_and_role_settles_it()
    {
        var noise = new Random(1);
        studio.Save("set/a_col.png", Blobs(Small, Rgb));
        studio.Save("set/a_normal.png", Draw(
            Small, Rgb, (_, _, channel) => channel == 2 ? 0.95f : 0.4f + (0.2f * noise.NextSingle())));

        Assert.Contains("taken for OpenGL", Outcome.Of("info", studio["set"]).Error);
        var chosen = Outcome.Of("info", studio["set"], "--role", "a_normal.png=normal-dx");
        Assert.Equal("", chosen.Error);
        Assert.Contains("a_normal.png: normal-dx", chosen.Output);
    }

    [Fact]
    public void Normals_with_a_fixed_blue_keep_their_slope_and_their_blue()
    {
        Scan.Save(studio, "set", "a_col.png=color a_nrm.png=fixed");

        Outcome.Of("synth", studio["set"], "-o", studio["out"]).AssertDone();

        Assert.Equal(1, Tilt(studio.Load("out/a_nrm.png")) / Tilt(studio.Load("set/a_nrm.png")), 0.05);
        Assert.All(Channel(studio.Load("out/a_nrm.png"), 2), blue => Assert.Equal(1, blue));
    }

    [Fact]
    public void A_mix_pairs_displacement_with_displacement_and_names_what_has_no_partner()
    {
        Scan.Save(studio, "a", "a_Albedo.png=color a_Displacement.png=height a_MetallicSmoothness.png=mask");
        Scan.Save(
            studio, "b", "b_Albedo.png=color b_Bump.png=bump b_Displacement.png=height b_metal_smoothness.png=mask");

        var outcome = Outcome.Of("mix", studio["a"], studio["b"], "-o", studio["out"]).AssertDone();

        Assert.Equal(0.5, SamplesOf(studio.Load("out/a_Displacement.png")).Average(), 0.03);
        Assert.Equal(0.5, Channel(studio.Load("out/a_MetallicSmoothness.png"), 0).Average(), 0.03);
        Assert.Contains("b_Bump.png is left out", outcome.Error);
    }

    [Theory]
    [InlineData("linear", 0.5)]
    [InlineData("gamma2.2", 0.217638)]
    [InlineData("srgb", 0.214041)]
    public void Float_colour_is_decoded_as_the_user_says_and_data_is_not(string coding, double linear)
    {
        studio.Save("set/a_COL.exr", Draw(Small, RgbFloat, (_, _, _) => 0.5f), ImageFormat.Exr);
        studio.Save("set/a_AO.exr", Draw(Small, RgbFloat, (_, _, _) => 0.5f), ImageFormat.Exr);

        Outcome.Of("synth", studio["set"], "-o", studio["out"], "--float-color", coding).AssertDone();

        Assert.Equal(linear, SamplesOf(studio.Load("out/a_COL.exr"))[0], 1e-5);
        Assert.Equal(0.5, SamplesOf(studio.Load("out/a_AO.exr"))[0], 1e-5);
    }

    [Theory, InlineData("x.gltf"), InlineData("x.MTLX"), InlineData("x.zip")]
    public void A_material_is_not_written_as_a_folder_with_a_files_name(string output) =>
        Outcome.Of("synth", studio.SaveMaterial("rock"), "-o", studio[output]).AssertError(2, "a folder of maps");

    private static double Tilt(Image normals) =>
        Math.Sqrt(Channel(normals, 0).Concat(Channel(normals, 1)).Average(part => (part - 0.5) * (part - 0.5)));
}
