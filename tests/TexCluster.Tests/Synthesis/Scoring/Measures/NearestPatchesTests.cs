using TexCluster.Synthesis.Scoring;
using TexCluster.Synthesis.Scoring.Measures;
using TexCluster.Transport.Randomness;

namespace TexCluster.Tests.Synthesis.Scoring.Measures;

public sealed class NearestPatchesTests
{
    [Theory]
    [InlineData(7, 7, 1)]
    [InlineData(22, 9, 3)]
    [InlineData(41, 15, 5)]
    public void Pruning_finds_the_same_distances_as_trying_every_patch(int width, int height, int channels)
    {
        var source = RandomLevels(20, 20, channels, seed: 1);
        var target = RandomLevels(width, height, channels, seed: 2);
        var corners = Corners.Spread(20, 20, 7, 37, Rng.FromSeed(3));
        var everywhere = Corners.Spread(width, height, 7, int.MaxValue, default);

        var found = NearestPatches.SquaredDistances(source, corners, target, CancellationToken.None);

        Assert.All(corners, (corner, i) =>
            Assert.Equal(1, found[i] / everywhere.Min(other => Distance(corner, other)), tolerance: 1e-5));

        double Distance((int X, int Y) a, (int X, int Y) b) => Enumerable.Range(0, 49 * channels).Sum(i => Math.Pow(
            source.Row(i / 49, a.Y + (i / 7 % 7))[a.X + (i % 7)] - target.Row(i / 49, b.Y + (i / 7 % 7))[b.X + (i % 7)],
            2));
    }

    private static Levels RandomLevels(int width, int height, int channels, ulong seed)
    {
        var levels = new Levels(width, height, channels);
        for (var i = 0; i < width * height * channels; i++)
        {
            levels.Plane(i % channels)[i / channels] = Rng.FromSeed(seed).Below(i, 256);
        }

        return levels;
    }
}
