using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent;
using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Synthesis.Coherent.Kernels;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Coherent;

public class KernelTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(Patch.MaxFeature)]
    public void The_dot_product_equals_the_plain_sum(int least)
    {
        var random = new Random(1);
        var a = Enumerable.Range(0, 256).Select(_ => (byte)random.Next(least, Patch.MaxFeature + 1)).ToArray();
        var b = Enumerable.Range(0, 256).Select(_ => (byte)random.Next(least, Patch.MaxFeature + 1)).ToArray();
        var (first, second) = (new uint[64], new uint[64]);
        Buffer.BlockCopy(a, 0, first, 0, 256);
        Buffer.BlockCopy(b, 0, second, 0, 256);

        Assert.Equal(a.Zip(b, (x, y) => x * y).Sum(), new QueryPatch(ref first[0], 8).Dot(ref second[0], 8));
    }

    [Theory]
    [InlineData(2, 40)]
    [InlineData(2, 13)]
    [InlineData(4, 21)]
    public void The_vote_is_the_mean_of_the_patches_that_cover_a_pixel(int stride, int period)
    {
        var random = new Random(period);
        var features = Textures.Draw(new Size(32, 32), FeatureMap.Format, (x, y, c) => ((2 * x) + y + c) / 255f);
        var table = new PatchTable(new FeatureMap(features), stride, margin: 4, new Size(1, 1), contrastCredit: 0);
        var grid = PointGrid.Of(new Size(period, period), 0, stride);
        var region = new Region(new PointRange(-5, 14), new PointRange(-5, 14));
        var positions = Enumerable.Range(0, region.Count).Select(_ => table.Draw((ulong)random.NextInt64() << 1));
        var field = new PositionField(region, [.. positions]);

        using var vote = new FeatureVote(field, grid, table, [1, 1, 1, 1, 1, 1, 1, 1]);

        for (var point = 3; point < 11; point++)
        {
            var (x, y) = (vote.Columns[point], vote.Rows[point]);
            var votes =
                from j in Enumerable.Range(0, 14)
                from i in Enumerable.Range(0, 14)
                let right = x - vote.Columns[i]
                let down = y - vote.Rows[j]
                where right is >= 0 and < 8 && down is >= 0 and < 8
                let position = field.Positions[(j * 14) + i] - Position.Step(Patch.Lead(stride), Patch.Lead(stride))
                select (2 * (Position.X(position) + right)) + Position.Y(position) + down;

            // At a short step the weights are sixteenths only to the nearest one.
            var tolerance = period % stride == 0 ? 0.5 : 2.5;
            Assert.InRange((vote.PatchAt(point, point) & 0xFF) - votes.Average(), -tolerance, tolerance);
        }
    }

    [Fact]
    public void Growing_a_range_adds_exactly_the_points_whose_patches_overlap_it()
    {
        foreach (var axis in from n in Enumerable.Range(1, 30) from s in new[] { 2, 4 } select new GridAxis(n, s))
        {
            for (var point = -20; point < 20; point++)
            {
                var overlapping = Enumerable.Range(-40, 80)
                    .Where(other => Math.Abs(axis.PixelOf(other) - axis.PixelOf(point)) < Patch.Side).ToArray();

                Assert.Equal(point, axis.PointAt(axis.PixelOf(point)));
                Assert.Equal(PointRange.Between(overlapping[0], overlapping[^1]), axis.Grow(new PointRange(point, 1)));
            }
        }
    }
}
