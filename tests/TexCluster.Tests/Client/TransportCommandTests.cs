using System.Text.Json;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Numerics;
using static TexCluster.Tests.Synthesis.Solvers.Semidiscrete.Problems;

namespace TexCluster.Tests.Client;

public sealed class TransportCommandTests : IDisposable
{
    private readonly CloudFiles files = new();

    public void Dispose() => files.Dispose();

    /// <summary>The layers cost a bias that no number of iterations removes.</summary>
    [SkippableTheory]
    [InlineData("asgd", 0.01)]
    [InlineData("multiscale", 0.01)]
    [InlineData("multilayer", 0.15)]
    public void TheCostIsThatOfPot(string solver, double slack)
    {
        var (source, target) = (Draw(TwoBlobs(3), 3000, Draws), Cloud(25, 3));
        float[] weights = [.. Enumerable.Range(0, 25).Select(j => (float)(j % 4))];
        var exact = PythonOracle.Ask<double>(
            "ot",
            "x, y, w = map(np.array, given)\n"
            + "answer = ot.emd2([], w / w.sum(), ot.dist(x.reshape(-1, 3), y.reshape(-1, 3)))",
            new[] { source.Values, target.Values, weights });

        var outcome = Outcome.Of(
        [
            .. files.Transport(source, target), "--solver", solver, "--json",
            "--target-weights", files.Save("weights.npy", new Points(1, weights)),
        ]);

        var (report, moved) = (JsonDocument.Parse(outcome.AssertDone().Output).RootElement, files.ReadOut());
        var cost = source.Values.Zip(moved.Values, (x, y) => (double)(x - y) * (x - y)).Sum() / source.Count;
        var error = weights.Select((weight, j) => Math.Abs((weight / weights.Sum())
            - Enumerable.Range(0, moved.Count).Average(i => moved[i].SequenceEqual(target[j]) ? 1 : 0))).Sum() / 2;
        Assert.InRange(cost / exact, 0.99, 1 + slack);
        Assert.InRange(error, 0, 0.01);
        Assert.Equal(cost, report.GetProperty("cost").GetDouble(), 1e-5);
        Assert.Equal(error, report.GetProperty("marginal_error").GetDouble(), 1e-5);
    }

    [Theory]
    [InlineData(1e-30f)]
    [InlineData(1)]
    [InlineData(1e30f)]
    public void NumbersOfAnySizeAreMatchedByRank(float unit)
    {
        var arguments = files.Transport(InUnits(3, 1, 4, 2), InUnits(50, 80, 70, 60));

        var outcome = Outcome.Of([.. arguments, "--iterations", "1e5", "--progress", "plain"]).AssertDone();

        Assert.Equal(InUnits(70, 50, 80, 60).Values, files.ReadOut().Values);
        Assert.Contains("solving 100%  marginal error 0.0", outcome.Error);

        Points InUnits(params float[] values) => new(1, [.. values.Select(value => value * unit)]);
    }

    [Theory]
    [InlineData("--solver best is not a solver", "--solver", "best")]
    [InlineData("--layers is not an option of --solver asgd", "--solver", "asgd", "--layers", "3")]
    [InlineData("--iterations 0 is out of range", "--iterations", "0")]
    [InlineData("--layers 2.5 is out of range", "--layers", "2.5")]
    [InlineData("--step NaN is not a number", "--step", "NaN")]
    [InlineData("--clusters 6 exceeds the 5 points", "--clusters", "6")]
    [InlineData("takes 2 clouds", "third.npy")]
    [InlineData("is an empty name", "--target-weights", "")]
    public void BadOptionsAreRefused(string words, params string[] options) =>
        Outcome.Of([.. files.Transport(Cloud(9, 2), Cloud(5, 2)), .. options]).AssertError(2, words);

    [Theory]
    [InlineData("of 2 dimensions", 3, 1f, 1f)]
    [InlineData("one weight for each", 2, 1f)]
    [InlineData("negative weight", 2, 2f, -1f)]
    [InlineData("only weights of 0", 2, 0f, 0f)]
    public void FilesThatDisagreeAreRefused(string words, int dimension, params float[] weights)
    {
        var arguments = files.Transport(Cloud(9, 2), Cloud(2, dimension));

        Outcome.Of([.. arguments, "--target-weights", files.Save("w.npy", new Points(1, weights))])
            .AssertError(2, words);

        Assert.False(File.Exists(files.Out));
    }
}
