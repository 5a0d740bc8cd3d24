using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Cutting;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Methods.Coherent.Placing;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent;

public class KernelTests
{
    [Fact]
    public void Costs_are_the_plain_sums_of_distances_and_overlaps()
    {
        var random = new Random(1);
        var features = Textures.Draw(new Size(41, 30), FeatureMap.Format, (_, _, _) => random.Next(2) * 127 / 255f);
        var map = new FeatureMap(features, 0);
        var wanted = Enumerable.Range(0, 20)
            .Select(_ => (X: random.Next(-1, 6), Y: random.Next(-1, 5), Pixel: (uint)random.Next() & 0x7F7F7F7F))
            .ToArray();
        var (template, costs, used) = (new Template(map), new CostMap(), new Window(9, 3, 7, 6));
        Array.ForEach(wanted, one => template.Add(one.X, one.Y, one.Pixel));

        costs.Reset(new Window(1, 1, 35, 25), jitter: 0, default);
        costs.Add(template, weight: 2);
        costs.AddOverlap(used, new Size(5, 4), penalty: 3);

        foreach (var (x, y) in from x in Enumerable.Range(1, 35) from y in Enumerable.Range(1, 25) select (x, y))
        {
            var distance = wanted.Average(one => BitConverter.GetBytes(one.Pixel)
                .Select((value, channel) => Math.Pow(value - features.Row(y + one.Y)[(4 * (x + one.X)) + channel], 2))
                .Sum());
            var overlap = Enumerable.Range(0, 20)
                .Count(i => x + (i % 5) is >= 9 and < 16 && y + (i / 5) is >= 3 and < 9) / 20.0;
            Assert.Equal((2 * distance / map.Variance) + (3 * overlap), costs.Row(y - 1)[x - 1], 1e-4);
        }
    }

    [Theory]
    [InlineData(false, -3, 3)]
    [InlineData(true, -3, 3)]
    [InlineData(false, -1, 2)]
    public void A_cut_is_as_cheap_as_the_best_of_all_paths(bool isPinned, int least, int most)
    {
        const int Steps = 7, Reach = 3;
        var (random, path) = (new Random(2), new CutPath(stray: 0));
        for (var trial = 0; trial < 10; trial++)
        {
            var errors = Enumerable.Range(0, Steps).Select(
                _ => Enumerable.Range(0, 11).Select(_ => 16 * random.Next(1000)).ToArray()).ToArray();
            double CostOf(int[] cut) => cut.Select((at, step) => errors[step].Skip(at + Reach).Take(5).Sum()
                * (at == (step > 0 ? cut[step - 1] : isPinned ? 0 : at) ? 1 : 1.25)).Sum();
            IEnumerable<int[]> all = [.. Enumerable.Range(least, most - least + 1).Select(at => new[] { at })];
            for (var step = 1; step < Steps; step++)
            {
                all = all.SelectMany(cut => Enumerable.Range(cut[^1] - 1, 3), (cut, at) => (int[])[.. cut, at])
                    .Where(cut => cut[^1] >= least && cut[^1] <= most);
            }

            path.Reset(Steps, Reach);
            foreach (var (step, line) in errors.Index())
            {
                line.CopyTo(path.Errors(step));
            }

            Assert.Equal(
                all.Where(cut => !isPinned || (Math.Abs(cut[0]) <= 1 && cut[^1] == 0)).Min(CostOf),
                CostOf([.. path.Find(least, most, isPinned, variance: 0).Select(at => (int)at)]));
        }
    }

    [Fact]
    public void A_fade_turns_a_step_in_tone_into_a_straight_ramp()
    {
        var fade = new Fade(new PixelFormat(1, SampleType.Float32), 24, feather: 1.5f);
        MemoryMarshal.Cast<byte, float>(fade.Before.AsSpan()).Fill(2);
        MemoryMarshal.Cast<byte, float>(fade.After.AsSpan()).Fill(7);
        fade.Steps.AsSpan().Fill(5);
        Enumerable.Range(0, 24).Select(x => x + 0.5f).ToArray().CopyTo(fade.Distances, 0);

        fade.Run(24, shift: -12, ramp: 10);

        foreach (var (x, value) in MemoryMarshal.Cast<byte, float>(fade.Before.AsSpan())[..24].ToArray().Index())
        {
            Assert.Equal(Math.Clamp(2 + ((x - 1.5) / 4), 2, 7), value, 1e-5);
        }
    }

    [Fact]
    public void Blocks_cover_any_period_once_and_agree_on_the_pieces_that_they_share()
    {
        foreach (var axis in from period in Enumerable.Range(1, 400)
                             from scale in new[] { (4, 1), (24, 2), (50, 4) }
                             select new PieceAxis(period * (period % 3 == 0 ? 7 : 1), scale.Item1, scale.Item2, 8))
        {
            var blocks = Enumerable.Range(0, axis.Blocks).Select(axis.Block).ToArray();

            Assert.Equal(
                blocks.SelectMany((block, number) => Enumerable.Repeat(number, block.End - block.Start)),
                Enumerable.Range(0, axis.Period).Select(axis.BlockAt));
            foreach (var (block, next) in blocks.Zip([.. blocks[1..], blocks[0]]))
            {
                var last = block.Pieces - 1;
                Assert.Equal(
                    (block.NumberOf(last), block.HomeOf(last), block.WidthOf(last), block.Rooms[last], block.Rooms[^1]),
                    (next.NumberOf(0), next.HomeOf(0), next.WidthOf(0), next.Rooms[0], next.Rooms[1]));
                Assert.InRange(block.WidthOf(0), 1, (1.25 * axis.Side) + axis.Step + 1);
            }
        }
    }
}
