using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Statistics;
using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;
using TexCluster.Synthesis.Solvers.Clouds.Npy;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Sliced;

namespace TexCluster.Bench.Suites;

/// <summary>The sliced distance beside POT's, and the speed of a step of the descent.</summary>
internal sealed class SlicedSuite : ISuite
{
    private const string Python = "/usr/bin/python3";
    private const int Count = 262_144, DirectionCount = 64;

    public string Name => "sliced";

    public void Run(Setup setup, TextWriter report)
    {
        var table = new MarkdownTable(report, "Measure, on one thread", "Result", "Beside", "Ratio");
        AgainstPot(setup, table);
        foreach (var (count, dimension) in new[] { (65_536, 3), (4096, 48), (256, 48), (16, 48) })
        {
            var nanoseconds = StepSeconds(count, dimension, setup.Repeats) * 1e9 / (count * dimension);
            table.Row($"a step, {count:N0} points of {dimension} dimensions", $"{nanoseconds:F1} ns a value", "", "");
        }
    }

    private static void AgainstPot(Setup setup, MarkdownTable table)
    {
        var (first, second) = (Draw(Count / setup.Shrink, 3, seed: 1), Draw(Count / setup.Shrink, 3, seed: 2));
        second = second with { Values = Array.ConvertAll(second.Values, value => value * value) };
        var directions = Directions.Random(DirectionCount, 3, Rng.FromSeed(3));
        var distance = SlicedDistance.Between(first, second, directions);
        var own = Seconds(setup.Repeats, () => SlicedDistance.Between(first, second, directions));

        var title = $"distance, {first.Count:N0} points, {DirectionCount} directions";
        if (RunPot(setup, first, second, directions) is not [var seconds, var answer])
        {
            table.Row(title, $"{own:F3} s", "POT is absent", "");
            return;
        }

        table.Row(title, $"{own:F3} s", $"POT: {seconds:F2} s", $"{seconds / own:F0}× as fast");
        table.Row("its value", $"{distance:F7}", $"POT: {answer:F7}", $"{Math.Abs((distance / answer) - 1):0e0} apart");
    }

    /// <returns>Its seconds and its distance, or nothing without POT.</returns>
    private static double[] RunPot(Setup setup, params Points[] arrays)
    {
        if (!File.Exists(Python))
        {
            return [];
        }

        List<string> arguments = [Checkout.PathOf("bench/Peers/sliced_distance.py")];
        foreach (var array in arrays)
        {
            using var file = File.Create(setup.ScratchFile($"sliced-{arguments.Count}.npy"));
            NpyWriter.Write(new NpyCloud(array, false), file);
            arguments.Add(file.Name);
        }

        var printed = new Invocation(Python, arguments) { OpenMpThreads = 1 }.Measure().Output;
        var words = printed.Split('\n')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(words, word => double.Parse(word, CultureInfo.InvariantCulture));
    }

    /// <summary>Against a pool of cached targets, as in synthesis.</summary>
    private static double StepSeconds(int count, int dimension, int repeats)
    {
        var (cloud, target) = (Draw(count, dimension, seed: 1), Draw(count, dimension, seed: 2));
        var pool = Enumerable.Range(0, 16)
            .Select(i => new SlicedTarget(target, Directions.Basis(dimension, Rng.FromSeed(3).For(i)), quantiles: 512))
            .ToList();
        pool.ForEach(goal => goal.Step(cloud));
        return Seconds(4 * repeats, () => pool.ForEach(goal => goal.Step(cloud))) / pool.Count;
    }

    private static double Seconds(int repeats, Action work) => Enumerable.Range(0, repeats).Select(_ =>
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }).Median();

    private static Points Draw(int count, int dimension, ulong seed)
    {
        var cloud = Points.Allocate(count, dimension);
        Normal.Fill(Rng.FromSeed(seed), 0, cloud.Values);
        return cloud;
    }
}
