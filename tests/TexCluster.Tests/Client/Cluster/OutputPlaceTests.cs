using TexCluster.Client.Cluster;
using TexCluster.Imaging;

namespace TexCluster.Tests.Client.Cluster;

public sealed class OutputPlaceTests
{
    [Theory]
    [InlineData("a/rock.png", "a/rock.png", "got.PNG", "got.PNG")]
    [InlineData("a/rock.png", "a/rock.1012.png", "b/got.png", "b/got.1012.png")]
    [InlineData("a/rock.png", "a/rock.1012.png", "got_<UDIM>.png", "got_1012.png")]
    [InlineData("4k_<UDIM>.exr", "4k_1001.exr", "got.exr", "got.1001.exr")]
    [InlineData("<UDIM>/<UDIM>.png", "1002/1002.png", "<UDIM>/a.png", "1002/a.png")]
    [InlineData("big", "big/Color.1001.png", "got/", "got/Color.1001.png")]
    [InlineData("../big.v2/", "../big.v2/=é 'a'.png", "got", "got/=é 'a'.png")]
    public void A_file_of_the_result_goes_where_the_user_said(
        string submitted, string name, string wanted, string path) =>
        Assert.Equal(path, OutputPlace.Of([submitted], wanted)[0].Locate(name));

    [Theory]
    [InlineData("big", "big/..")]
    [InlineData("big", "big/")]
    [InlineData("big", "big/../a.png")]
    [InlineData("big", "big/sub/a.png")]
    [InlineData("big", "big//a.png")]
    [InlineData("big", "big/a\0.png")]
    [InlineData("big", "bigger/a.png")]
    [InlineData("big", "/big/a.png")]
    [InlineData("big", "")]
    [InlineData("rock.png", "rock.old.png")]
    [InlineData("rock.png", "rock.1001.sh")]
    [InlineData("rock.png", "other/rock.1001.png")]
    [InlineData("a/<UDIM>/b.png", "a/../b.png")]
    public void Any_other_name_has_no_place(string submitted, string name) =>
        Assert.Null(new OutputPlace(submitted, submitted).Locate(name));

    [Theory]
    [InlineData("big", "got.v2/", "got.v2.lit.png")]
    [InlineData("big.png", "a/got.png", "a/got.lit.png")]
    public void A_second_output_takes_the_stem_of_the_first(string submitted, string wanted, string path) =>
        Assert.Equal(path, OutputPlace.Of([submitted, "../../lit.png"], wanted)[1].Locate("../../lit.png"));

    [Fact]
    public void Tiles_keep_their_format() =>
        Assert.Throws<BadInputException>(() => OutputPlace.Of(["a.<UDIM>.exr"], "a.png"));
}
