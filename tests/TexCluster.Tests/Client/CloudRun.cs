using System.Text.Json;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Client;

/// <summary>What <c>texcluster transport</c> wrote and reported.</summary>
internal sealed record CloudRun(PrecisePoints Moved, JsonElement Report, string Warnings)
{
    public bool Converged => Report.GetProperty("converged").GetString() == "yes";

    public double this[string figure] => Report.GetProperty(figure).GetDouble();

    public static CloudRun Of(string solver, PrecisePoints source, PrecisePoints target, params string[] options)
    {
        using var files = new CloudFiles();
        var outcome = Outcome.Of([.. files.Transport(source, target), "--solver", solver, "--json", .. options]);
        var report = JsonDocument.Parse(outcome.AssertDone().Output).RootElement;
        return new CloudRun(files.ReadPrecisely(), report, outcome.Error);
    }

    /// <summary>Normal points, with a deviation for each column.</summary>
    public static PrecisePoints Normal(int seed, int count, params double[] deviations)
    {
        var random = new Random(seed);
        return PrecisePoints.Of(count, deviations.Length, (_, k) => deviations[k]
            * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()));
    }

    /// <param name="change">Gives a new value from a point's index, a column and the old value.</param>
    public static PrecisePoints Changed(PrecisePoints points, Func<int, int, double, double> change) =>
        PrecisePoints.Of(points.Count, points.Dimension, (i, k) => change(i, k, points[i, k]));

    public static double[] ValuesOf(PrecisePoints points) =>
        [.. Enumerable.Range(0, points.Count * points.Dimension).Select(points.ValueAt)];
}
