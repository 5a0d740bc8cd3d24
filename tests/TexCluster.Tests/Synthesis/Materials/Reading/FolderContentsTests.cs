using TexCluster.Imaging;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;

namespace TexCluster.Tests.Synthesis.Materials.Reading;

public sealed class FolderContentsTests
{
    [Theory]
    [InlineData("Metal012_1K-JPG_Color.jpg", "color")]
    [InlineData("Metal012_1K-JPG_NormalDX.jpg", "normal-dx")]
    [InlineData("Metal012_1K-JPG_AmbientOcclusion.jpg", "occlusion")]
    [InlineData("rough_wood_nor_gl_4k.exr", "normal")]
    [InlineData("rough_wood_NOR_DX_4K.exr", "normal-dx")]
    [InlineData("rough_wood_arm_1k.png", "orm")]
    [InlineData("TilesGrey001_NRM16_2K.tif", "normal")]
    [InlineData("TilesGrey001_COL_VAR1_2K.jpg", "color")]
    [InlineData("wall Base Color (2).png", "color")]
    [InlineData("wall_OcclusionRoughnessMetallic.png", "orm")]
    [InlineData("wall_Emissive_Color.png", "emission")]
    [InlineData("WallAlbedo4K.png", "color")]
    [InlineData("4kGloss.png", "gloss")]
    [InlineData("T_Metal_N.tga", "normal")]
    [InlineData("Metal012.png", "")]
    [InlineData("Metal_Plate_preview.png", "")]
    [InlineData("charm.png", "")]
    [InlineData("4k.png", "")]
    public void The_last_word_that_names_a_map_gives_its_role(string file, string role)
    {
        Assert.Equal(role, MapName.Of(file).Role?.Name() ?? "");
    }

    [Fact]
    public void An_asset_named_like_a_map_lends_no_role_to_its_other_files()
    {
        var contents = Sort("._Metal_Plate_Color.png", "Metal_Plate.png", "Metal_Plate.usdc", "Metal_Plate_Color.png",
            "Metal_Plate_Metalness.png", "Metal_Plate_odd.png", "old/");

        Assert.Equal([("Metal_Plate_Color.png", MapRole.Colour), ("Metal_Plate_Metalness.png", MapRole.Metalness)],
            contents.Maps);
        Assert.Equal(5, contents.LeftOut.Count);
    }

    [Fact]
    public void A_bare_name_is_the_colour_where_there_is_no_other() =>
        Assert.Equal(("rock.png", MapRole.Colour), Sort("rock.png", "rock_normal.png").Maps[0]);

    [Theory]
    [InlineData("two color maps", "a_color.png", "b_color.png")]
    [InlineData("two color maps", "a_color.1001.png", "a_color.1002.png")]
    [InlineData("no image with a map's name", "one.png", "two.png")]
    public void A_folder_that_is_not_one_material_is_refused(string cause, params string[] files) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Sort(files)).Message);

    [Fact]
    public void Sixteen_maps_are_the_most()
    {
        string[] files = [.. Enumerable.Range(0, 17).Select(variant => $"a_color_v{variant}.png")];

        Assert.Equal(16, Sort(files[..16]).Maps.Count);
        Assert.Throws<BadInputException>(() => Sort(files));
    }

    private static FolderContents Sort(params string[] files) => FolderContents.Of("set", files, RoleChoices.None);
}
