using System.Net.Http.Headers;
using Microsoft.AspNetCore.Http;
using TexCluster.Seed.Http;

namespace TexCluster.Tests.Seed.Http;

public sealed class DownloadNameTests
{
    [Theory]
    [InlineData("rock/Color.png", "Color.png")]
    [InlineData("..\\..\\up.png", "up.png")]
    [InlineData("a/..", "output")]
    [InlineData("<b>\"x\"; a=b.png", "_b__x_; a=b.png")]
    [InlineData("a\r\nSet-Cookie: b.png", "a__Set-Cookie_ b.png")]
    [InlineData("a\u202Egnp.exe", "a_gnp.exe")]
    [InlineData("苔 é%20.png", "苔 é%20.png")]
    public void A_name_arrives_as_one_plain_file_name(string name, string expected)
    {
        var response = new DefaultHttpContext().Response;
        DownloadName.Offer(response, name);

        var header = response.Headers.ContentDisposition.ToString();
        Assert.Matches("^attachment;[ -~]+$", header);
        Assert.Equal(expected, ContentDispositionHeaderValue.Parse(header).FileNameStar);
    }

    [Fact]
    public void Names_that_become_alike_are_numbered() =>
        Assert.Equal(["a_.png", "2-A_.png", "3-a_.png"], DownloadName.Distinct(["x/a?.png", "y/A*.png", "a_.png"]));
}
