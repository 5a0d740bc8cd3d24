using TexCluster.Transport.Semidiscrete;

namespace TexCluster.Tests.Transport.Semidiscrete;

public class DualAscentTests
{
    /// <summary>
    /// On a line, two cells meet at b where (b − y₀)² − v₀ = (b − y₁)² − v₁, and b is the quantile ν₀.
    /// </summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.3)]
    public void Two_targets_on_a_line_get_the_potentials_of_the_closed_form(double share)
    {
        var costs = new SparseCosts();
        for (var x = 0; x < 1000; x++)
        {
            costs.Add(0, (x - 100) * (x - 100));
            costs.Add(1, (x - 300) * (x - 300));
            costs.EndSample();
        }

        var fit = DualAscent.Fit(costs, [share, 1 - share], [0, 0], steps: 200, rate: 0.3);

        var boundary = 1000 * share;
        var expected = Math.Pow(boundary - 100, 2) - Math.Pow(boundary - 300, 2);
        Assert.InRange(fit.Potentials[0] - fit.Potentials[1] - expected, -800, 800);
        Assert.InRange(fit.MarginalError, 0, 0.002);
    }
}
