using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Client;

public sealed class SlicedCommandTests
{
    private static readonly string Bark = Checkout.PathOf("samples/bark.png");
    private static readonly string Bricks = Checkout.PathOf("samples/bricks.png");

    [Fact]
    public void The_barycenter_takes_a_weight_for_each_cloud()
    {
        using var files = new CloudFiles();
        var transport = files.Transport(new Points(1, [4, 0]), new Points(1, [8, 16]));

        Outcome.Of([.. transport, "--solver", "sliced-barycenter", "--weights", "3,1"]).AssertDone();

        Assert.Equal([7, 2], files.ReadOut().Values, (a, b) => Math.Abs(a - b) < 1e-6);
        Outcome.Of([.. transport, "--solver", "sliced-barycenter", "--weights", "1"]).AssertError(2, "for 2 inputs");
        Outcome.Of([.. transport, "--solver", "sliced", "--weights", "3,1"]).AssertError(2, "is not an option");
    }

    [Theory]
    [InlineData("recolor needs --like")]
    [InlineData("--like needs a value", "--like")]
    [InlineData("--wieghts is not an option", "--like", "b.png", "--wieghts", "1")]
    [InlineData("has 1 number for 2 inputs", "--like", "b.png", "c.png", "--weights", "1")]
    public void Recolor_refuses_bad_arguments(string words, params string[] arguments) =>
        Outcome.Of(["recolor", "a.png", "-o", "out.png", .. arguments]).AssertError(2, words);

    [Theory]
    [InlineData("DOTNET_EnableAVX512=0")]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    public async Task The_width_of_vectors_changes_no_byte(string variable)
    {
        using var files = new CloudFiles();
        var (random, picture) = (new Random(1), Path.ChangeExtension(files.Out, "png"));
        var transport = files.Transport(random.Points(101, 35), random.Points(300, 35));

        await AssertSameAsync(files.Out, [.. transport, "--solver", "sliced", "--iterations", "5"]);
        await AssertSameAsync(picture, ["recolor", Bark, "--like", Bricks, "-o", picture]);

        async Task AssertSameAsync(string output, string[] arguments)
        {
            Outcome.Of(arguments).AssertDone();
            var expected = await File.ReadAllBytesAsync(output);
            File.Delete(output);
            (await CommandProcess.RunAsync([variable], arguments)).AssertDone();
            Assert.Equal(expected, await File.ReadAllBytesAsync(output));
        }
    }
}
