using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete;
using static TexCluster.Tests.Synthesis.Solvers.Semidiscrete.Problems;

namespace TexCluster.Tests.Synthesis.Solvers.Semidiscrete;

public sealed class LaguerreTreeTests
{
    private static readonly Points Targets = Cloud(300, 11);

    [Fact]
    public async Task APointTakesTheCheapestChildAtEachLayerInAnyBatch()
    {
        var (tree, points) = (await TreeAsync(), Cloud(700, 11, seed: 2));

        var found = Assign(tree, Targets, points);

        Assert.All(found, (target, i) =>
        {
            var node = 0;
            while (node < tree.ClusterCount)
            {
                node = Enumerable.Range(tree.Starts[node], tree.ChildCount(node))
                    .MinBy(j => Rows.SquaredDistance(points[i], tree.SiteOf(j, Targets)) - tree.Potentials[j]);
            }

            Assert.Equal(tree.Leaves[node - tree.ClusterCount], target);
            Assert.Equal([target], Assign(tree, Targets, points.Pick([i])));
        });
        Assert.Empty(Assign(tree, Targets, points.Pick([])));
    }

    [Fact]
    public async Task ATreeIsReadAsItWasWritten()
    {
        var tree = await TreeAsync();

        Assert.Equivalent(tree, Reread(tree), strict: true);
    }

    [Fact]
    public async Task ADamagedTreeIsRefused()
    {
        var tree = await TreeAsync();
        LaguerreTree[] damaged =
        [
            tree with { Starts = [0, .. tree.Starts[1..]] },
            tree with { Starts = [1, 1, .. tree.Starts[2..]] },
            tree with { Starts = [.. tree.Starts[..^1], int.MaxValue] },
            tree with { Leaves = [Targets.Count, .. tree.Leaves[1..]] },
            tree with { Leaves = [tree.Leaves[1], .. tree.Leaves[1..]] },
            tree with { Potentials = [.. tree.Potentials[1..], float.NaN] },
            tree with { Centres = tree.Centres.Pick([0]) },

            // A root whose children are a cluster and a leaf.
            new([1, 3, 4], tree.Centres.Pick([0, 1]), [0, 1], new float[4]),
        ];

        Assert.All(damaged, bad => Assert.Throws<InvalidDataException>(() => Reread(bad)));
    }

    private static async Task<LaguerreTree> TreeAsync() =>
        (await FitAsync(TwoBlobs(11), Targets, new([3, 8], 5000, ""))).Tree;

    private static LaguerreTree Reread(LaguerreTree tree)
    {
        using var stream = new MemoryStream();
        LaguerreTreeFormat.Write(tree, new ModelWriter(stream));
        stream.Position = 0;
        return LaguerreTreeFormat.Read(new ModelReader(stream, stream.Length), Targets);
    }
}
