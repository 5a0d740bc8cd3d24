using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Options;

namespace TexCluster.Tests.Synthesis.Options;

public sealed class OptionTextTests
{
    [Theory]
    [InlineData("1024", 1024, 1024)]
    [InlineData("1920x1080", 1920, 1080)]
    [InlineData("1920X1080", 1920, 1080)]
    [InlineData("1920 × 1080", 1920, 1080)]
    [InlineData("4K", 4096, 4096)]
    [InlineData("2kx512", 2048, 512)]
    public void A_size_is_one_side_or_two(string text, int width, int height) =>
        Assert.Equal(new Size(width, height), new OptionText("--size", text).ToSize());

    [Theory]
    [InlineData("")]
    [InlineData("x")]
    [InlineData("64x")]
    [InlineData("1x2x3")]
    [InlineData("1.5")]
    [InlineData("1,024")]
    [InlineData("2147483648")]
    [InlineData("K")]
    [InlineData("4194305K")]
    public void Anything_else_is_not_a_size(string text) =>
        Assert.Throws<OptionException>(() => new OptionText("--size", text).ToSize());

    [Fact]
    public void A_window_is_a_corner_and_a_size() =>
        Assert.Equal(new Window(1, 2, 3, 4), new OptionText("--window", "1,2,3x4").ToWindow());

    [Fact]
    public void A_seed_has_64_bits() =>
        Assert.Equal(ulong.MaxValue, new OptionText("--seed", "18446744073709551615").ToSeed());
}
