using TexCluster.Synthesis.Options;

namespace TexCluster.Tests.Synthesis.Options;

public sealed class WeightsTests
{
    [Theory]
    [InlineData("0.7,0.3")]
    [InlineData("7, 3")]
    [InlineData("70,30")]
    [InlineData("1.4e308,0.6e308")]
    public void Any_scale_gives_the_same_shares(string text) =>
        Assert.Equal([0.7, 0.3], Weights.For(Weights.ParseAmounts(new OptionText("--weights", text)), 2).Shares);

    [Fact]
    public void A_zero_drops_its_input()
    {
        var weights = Weights.For(Weights.ParseAmounts(new OptionText("--weights", "1,0,3")), 3);

        Assert.Equal([0, 2], weights.Used);
        Assert.Equal([0.25, 0.75], weights.WithoutZeros().Shares);
    }

    [Theory]
    [InlineData("0,7,0,3", "has 4 numbers for 2 inputs. Give one for each. Write decimals with a point")]
    [InlineData("0,7;0,3", "holds '7;0', which is not a number. Write decimals with a point")]
    [InlineData("0.5", "has 1 number for 2 inputs")]
    [InlineData("", "--weights '' holds ''")]
    [InlineData("1,NaN", "not a number")]
    [InlineData("1,1e999", "not a number")]
    [InlineData("2,-1", "negative")]
    [InlineData("0,0", "nothing to mix")]
    public void Bad_weights_are_refused_with_the_cause(string text, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<OptionException>(
                () => Weights.For(Weights.ParseAmounts(new OptionText("--weights", text)), 2)).Message);
}
