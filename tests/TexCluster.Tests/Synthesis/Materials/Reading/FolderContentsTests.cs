using System.Text.Json;
using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Materials.Reading;

/// <summary>Folders as they are downloaded. Each file is given as its name and what is drawn in it.</summary>
public sealed class FolderContentsTests : IDisposable
{
    private readonly Studio studio = new();

    /// <summary>The files, and the role of each in turn, or a dash for one that is left out.</summary>
    public static TheoryData<string, string> Folders => new()
    {
        {
            "Metal012_1K-JPG_Color.jpg=color Metal012_1K-JPG_NormalDX.jpg=dx "
            + "Metal012_1K-JPG_AmbientOcclusion.jpg=grey Metal012.png=color1",
            "color normal-dx occlusion -"
        },
        {
            "rusty_metal_diff_4k.png=color rusty_metal_nor_gl_4k.png=gl rusty_metal_arm_4k.png=packed "
            + "rusty_metal_rough_ao_4k.png=grey",
            "color normal orm data"
        },
        {
            "T1_COL_VAR1_2K.jpg=color T1_COL_VAR2_2K.jpg=color T1_NRM16_2K.tif=gl T1_DISP_2K.jpg=height "
            + "T1_DISP16_2K.tif=height T1_Sphere.jpg=color1",
            "color color normal - height -"
        },
        {
            "F_COL_2K_METALNESS.png=color F_NRM_2K_METALNESS.png=gl F_METALNESS_2K_METALNESS.png=grey "
            + "F_AO_2K_METALNESS.png=grey",
            "color normal metalness occlusion"
        },
        {
            "1K/b_COL_1K.jpg=color 1K/b_NRM_1K.jpg=gl 3K/b_COL_3K.jpg=color 3K/b_NRM_3K.jpg=gl "
            + "Previews/b.jpg=color1",
            "- - color normal -"
        },
        {
            "a_color.png=color a_color.jpg=large a_normal.png=gl a_normal.jpg=gl a_normal.dds=text",
            "- color normal - -"
        },
        {
            "wall_Base_Color.png=color wall_Emissive_Color.png=color wall_OcclusionRoughnessMetallic.png=packed "
            + "wall_Normal.png=dx",
            "color emission orm normal-dx"
        },
        {
            "w_base_color.png=color w_base_metalness.png=grey w_specular_roughness.png=grey w_coat_normal.png=gl "
            + "w_coat_roughness.png=grey w_normal.png=gl",
            "color metalness roughness data data normal"
        },
        {
            "WallAlbedo4K.png=color WallNormal4K.png=gl WallAOMap4K.png=grey wallroughness.png=grey",
            "color normal occlusion roughness"
        },
        { "T_G_A.png=color T_G_D.png=height T_G_N.png=dx T_G_R.png=grey", "color height normal-dx roughness" },
        { "wall_d.png=color wall_n.png=gl wall_s.png=grey wall_a.png=grey", "color normal data occlusion" },
        {
            "r_alb_ht.png=color+ r_nrm_rgh.png=gl r_metal_smoothness.png=mask r_MaskMap.png=mask",
            "color normal data data"
        },
        { "albedo_rock.png=color normal_rock.png=gl height_rock.png=height", "color normal height" },
        { "Albedo/rock.png=color Normal/rock.png=gl Roughness/rock.png=grey", "color normal roughness" },
        {
            "Zie\u0308gel_Farbe.png=color Zie\u0308gel_Normale.png=gl Zie\u0308gel_Ho\u0308he.png=height",
            "color normal height"
        },
        {
            "tiili_väri.png=color tiili_kohtisuora.png=dx tiili_korkeus.png=height tiili_karheus.png=grey",
            "color normal-dx height data"
        },
        { "砖颜色.png=color 砖法线.png=gl 砖粗糙度.png=grey", "color normal roughness" },
        { "renk.png=color yön.png=gl yükseklik.png=height", "color normal height" },
        { "tex_0.png=gl tex_1.png=packed tex_2.png=color", "normal data color" },
        { "x_color.png=gl x_normal.png=color x_rough.png=packed", "normal color data" },
        { "x_color.png=color x_bump.png=gl x_nor_dx.png=gl", "color normal normal" },
        { "rock.png=color rock_normal.png=gl rock_odd.png=grey1 rock_banner.png=wide", "color normal data -" },
        {
            "rock_color.png=color rock_normal.png=gl metal.png=color1 rough.png=grey2 ao.png=grey",
            "color normal - - occlusion"
        },
        {
            "rock_color.png=color rock_normal.png=gl rock_02_color.png=color1 more.7z=text rock.psd=text",
            "color normal - - -"
        },
        { "shot.jpg=color1 Deep/Er/s_col.png=color Deep/Er/s_nrm.png=gl", "- color normal" },
        { "s_col.png=color s_nrm.png=gl 4k/s_col.png=large", "color normal -" },
        {
            "T_Metal_D.png=color T_Metal_N.png=dx T_Metal_R.png=grey T_Metal_AO.png=grey",
            "color normal-dx roughness occlusion"
        },
        { "Thumb_Tack_D.png=color Thumb_Tack_N.png=gl", "color normal" },
        { "T_Wall_D_01.png=color T_Wall_N_01.png=dx T_Wall_R_01.png=grey1", "color normal-dx roughness" },
        {
            "r_MainTex.png=color r_BumpMap.png=gl r_ParallaxMap.png=height r_OcclusionMap.png=grey",
            "color normal height occlusion"
        },
        {
            "l_tinte_base.png=color l_mapa_de_normales.png=gl l_mapa_de_altura.png=height l_aspereza.png=grey",
            "color normal height data"
        },
        {
            "Ziegelfarbe.png=color Ziegelnormalen.png=gl Ziegeltiefe.png=height Ziegeldach.png=color1",
            "color normal height -"
        },
        { "砖墙底图.png=color 砖墙法线贴图.png=gl 砖墙粗糙度贴图.png=grey", "color normal roughness" },
        { "g_màu_sắc.png=color1 g_pháp_tuyến.png=gl g_độ_nhám.png=grey2", "color normal data" },
        { "stone.png=color stone_mer.png=packed stone_heightmap.png=height", "color data height" },
        { "stone.png=color stone_n.png=occluded stone_s.png=mask", "color data data" },
        { "m_BaseColor.png=color m_Normal.png=gl m_World_Space_Normals.png=dx", "color normal data" },
    };

    public void Dispose() => studio.Dispose();

    [Theory, MemberData(nameof(Folders))]
    public void Each_image_gets_its_role_or_is_named_as_left_out(string files, string roles)
    {
        Scan.Save(studio, "set", files);
        string[] names = [.. files.Split(' ').Select(file => file.Split('=')[0])];

        foreach (var input in new[] { "set", Scan.Zip(studio, "set", "set.zip") })
        {
            var info = studio.Info(input);
            var left = info.GetProperty("left_out").EnumerateArray().Select(FileOf).ToList();
            var maps = info.GetProperty("maps").EnumerateArray()
                .ToDictionary(FileOf, map => $"{map.GetProperty("role")}");
            Assert.Equal(roles, string.Join(' ', names.Select(name => left.Contains(name) ? "-"
                : maps.GetValueOrDefault(Path.GetFileName(name)) ?? maps[$"rock_{Path.GetDirectoryName(name)}.png"])));
        }
    }

    [Theory, MemberData(nameof(Folders))]
    public void A_batch_makes_the_same_maps_as_one_item_and_names_every_other_image(string files, string roles)
    {
        Scan.Save(studio, "lib/set", files);

        var outcome = Outcome.Of("batch", studio["lib"], "-o", studio["out"], "--size", "32").AssertDone();

        var items = JsonDocument.Parse(File.ReadAllText(studio["out/index.json"])).RootElement.GetProperty("items");
        var material = Assert.Single(items.EnumerateArray(), item => item.GetProperty("files").GetArrayLength() > 1);
        Assert.Equal(roles.Split(' ').Count(role => role != "-"), material.GetProperty("files").GetArrayLength());
        var inputs = string.Concat(items.EnumerateArray().Select(item => item.GetProperty("inputs")[0]));
        Assert.All(files.Split(' ').Zip(roles.Split(' ')).Where(file => file.Second == "-"), file =>
            Assert.Contains(file.First.Split('=')[0], outcome.Error + inputs));
    }

    [Theory]
    [InlineData("two color maps", "a_color.png=color b_color.png=color1")]
    [InlineData("two color maps", "a_color.1001.png=color a_color.1002.png=color1")]
    [InlineData(
        "no image with a map's name, such as rock_color.png, only one.png, two.png",
        "one.png=color two.png=color1")]
    [InlineData("2 materials: a, b. Name one", "a_col.png=color a_nrm.png=gl b_col.png=color1 b_nrm.png=gl1")]
    [InlineData("DDS", "a_color.png=color a_normal.dds=text")]
    public void A_folder_that_is_not_one_readable_material_is_refused(string cause, string files)
    {
        Scan.Save(studio, "set", files);
        if (cause == "DDS")
        {
            File.WriteAllText(studio["set/a_normal.dds"], "DDS and so on");
        }

        Outcome.Of("info", studio["set"]).AssertError(2, cause);
    }

    [Fact]
    public void Sixteen_maps_are_the_most()
    {
        Scan.Save(studio, "set", string.Join(' ', Enumerable.Range(0, 16).Select(n => $"a_color_v{n}.png=color")));
        Assert.Equal(16, studio.Info("set").GetProperty("maps").GetArrayLength());

        Scan.Save(studio, "set", "a_normal.png=gl");
        Outcome.Of("info", studio["set"]).AssertError(2, "can have 16");
    }

    [SkippableFact]
    public void Real_scans_are_read_by_their_pixels_alone_and_in_either_convention()
    {
        var library = Directory.GetDirectories(Checkout.Shared("library"));
        foreach (var source in library.Order().Where((_, at) => at % 3 == 2))
        {
            var known = studio.Info(source).GetProperty("maps").EnumerateArray().ToList();
            var folder = Directory.CreateDirectory(studio[Path.GetFileName(source)]).FullName;
            known.ForEach(map =>
                File.Copy(Path.Join(source, FileOf(map)), Path.Join(folder, $"x_{9 - known.IndexOf(map)}.jpg")));

            var found = studio.Info(folder).GetProperty("maps").EnumerateArray().ToList();

            Assert.Equal(5, found.Count);
            Assert.Equal(["x_9.jpg", "x_8.jpg"], found.Take(2).Select(FileOf));
            var isDirectX = source.EndsWith("WoodFloor043", StringComparison.Ordinal);
            Assert.Equal(isDirectX ? "normal-dx" : "normal", $"{known[1].GetProperty("role")}");
        }
    }

    private static string FileOf(JsonElement entry) => entry.GetProperty("file").GetString();
}
