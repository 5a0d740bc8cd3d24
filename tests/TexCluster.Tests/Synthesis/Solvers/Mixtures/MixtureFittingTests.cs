using System.Text.Json;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Tests.Synthesis.Solvers.Mixtures;

public sealed class MixtureFittingTests : IDisposable
{
    private static readonly EmSettings Settings = new(4, Regularization: 1e-5, Tolerance: 1e-3, MaxIterations: 100);

    private readonly LocalExecutor executor = Textures.Local();

    public void Dispose() => executor.Dispose();

    [SkippableTheory]
    [InlineData("pebbles")]
    [InlineData("bricks")]
    public async Task On_patches_the_likelihood_is_as_good_as_that_of_scikit_learn(string sample)
    {
        var points = PatchesOf(sample, 3000);
        var fits = await Task.WhenAll(Enumerable.Range(0, 3)
            .Select(seed => MixtureFitting.FitAsync(points, Settings, Rng.FromSeed((ulong)seed), executor)));

        var scores = PythonOracle.Ask<double[][]>("sklearn.mixture as sm, scipy.stats as st, scipy.special as sp", """
            x = np.reshape(given['points'], (-1, 27))
            def score(mixture):
                logs = [np.log(w) + st.multivariate_normal.logpdf(x, g['Mean'], np.reshape(g['Covariance'], (27, 27)))
                        for w, g in zip(mixture['Weights'], mixture['Components'])]
                return sp.logsumexp(logs, axis=0).mean()
            theirs = [sm.GaussianMixture(4, reg_covar=1e-5, random_state=seed).fit(x).score(x) for seed in range(3)]
            answer = [theirs, [score(mixture) for mixture in given['mixtures']]]
            """, new { points = points.Values, mixtures = fits.Select(fit => fit.Mixture) });

        Assert.All(fits, fit => Assert.True(fit.Converged));
        Assert.All(fits, (fit, seed) => Assert.Equal(scores[1][seed], fit.LogLikelihood, 0.01));
        Assert.InRange(scores[1].Max(), scores[0].Max() - 0.05, double.MaxValue);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10_000)]
    public async Task Clusters_far_apart_get_their_own_shares_means_and_variances(float offset)
    {
        var random = new Random(1);
        float[][] clusters = [Around(offset, 1000), Around(offset + 50, 3000)];

        var fit = await MixtureFitting.FitAsync(
            new Points(1, [.. clusters[0], .. clusters[1]]), Settings with { Components = 2 }, default, executor);

        Assert.All(fit.Mixture.Weights.Zip(fit.Mixture.Components).OrderBy(part => part.First), (part, k) =>
        {
            var mean = clusters[k].Average(value => (double)value);
            Assert.Equal(clusters[k].Length / 4000.0, part.First, 1e-9);
            Assert.Equal(mean, part.Second.Mean[0], 1e-6);
            Assert.Equal(clusters[k].Average(x => (x - mean) * (x - mean)) + 1e-5, part.Second.Covariance[0], 1e-6);
        });

        float[] Around(float centre, int count) => [.. random.Values(count).Select(value => centre + (float)value)];
    }

    [Theory]
    [InlineData(500, 1, 27, 1e-5)]
    [InlineData(500, 1, 27, 0)]
    [InlineData(500, 2, 27, 0)]
    [InlineData(1, 1, 1, 1e-5)]
    [InlineData(3, 3, 147, 1e-5)]
    [InlineData(20, 20, 147, 0)]
    [InlineData(20, 20, 32, 1e-5)]
    public async Task Degenerate_samples_give_a_map_onto_themselves(
        int count, int distinct, int dimension, double regularization)
    {
        var points = new Random(2).Points(distinct, dimension)
            .Pick([.. Enumerable.Range(0, count).Select(i => i % distinct)]);
        var moved = new float[points.Values.Length];

        var fit = await MixtureFitting.FitAsync(
            points, Settings with { Regularization = regularization }, default, executor);
        (await MixtureTransport.SolveAsync(fit.Mixture, fit.Mixture, executor)).Apply(points.Values, moved);

        Assert.True(double.IsFinite(fit.LogLikelihood));
        Assert.Equal(Math.Min(4, distinct), fit.Mixture.Weights.Length);
        Assert.Equal(0, (await MixtureTransport.PlanAsync(fit.Mixture, fit.Mixture, executor)).Cost);
        Assert.Equal(points.Values, moved, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Fact]
    public async Task Every_executor_gives_the_same_bytes_and_each_fit_has_its_own_shards()
    {
        var (points, wire) = (PatchesOf("bark", 10_000), new WireExecutor());

        var results = await Task.WhenAll(new IExecutor[] { executor, wire, new UnrulyExecutor(1) }.Select(async own =>
        {
            var fits = await Task.WhenAll(Enumerable.Range(0, 3).Select(seed =>
                MixtureFitting.FitAsync(points, Settings with { MaxIterations = 3 }, Rng.FromSeed((ulong)seed), own)));
            var centre = await MixtureTransport.BarycenterAsync([.. fits.Select(fit => fit.Mixture)], [1, 2, 3], own);
            var map = await MixtureTransport.SolveAsync(fits[0].Mixture, centre, own);
            Assert.All(fits, fit => Assert.Equal((3, false), (fit.Iterations, fit.Converged)));
            return JsonSerializer.Serialize(new { fits, centre, map });
        }));

        Assert.Single(results.Distinct());
        var blocks = wire.Shards.Where(key => key.Kind == "sample-block");
        Assert.Equal(3, blocks.DistinctBy(key => key.Index / 1000).Count());
    }

    private static Points PatchesOf(string sample, int count)
    {
        var image = Textures.Sample(sample);
        var (samples, run) = (Textures.SamplesOf(image), 3 * image.Width);
        var corners = Sampling.Spread(default, count, (image.Width * (image.Height - 2)) - 2);
        return new Points(27, [.. corners.SelectMany(corner =>
            Enumerable.Range(0, 27).Select(k => samples[(3 * corner) + (k / 9 * run) + (k % 9)]))]);
    }
}
