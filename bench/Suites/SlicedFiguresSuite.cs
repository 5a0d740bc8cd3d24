using TexCluster.Bench.Reporting;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Sliced;

namespace TexCluster.Bench.Suites;

/// <summary>Fig. 1 to 3 of Rabin et al. 2011: sliced against exact transport, for 600 points in the plane.</summary>
internal sealed class SlicedFiguresSuite : ISuite
{
    private const int Count = 600;
    private const string Blue = "#0072b2", Orange = "#d55e00";

    /// <summary>The defaults of <c>transport --solver sliced</c>.</summary>
    private static readonly DescentSteps Steps = new(0, 200, 16, Rng.FromSeed(0));

    private static readonly Points
        Ring = Shape("ring", (x, y) => double.Hypot(x, y) is > 0.65 and < 0.85),
        Cross = Shape("cross", (x, y) => Math.Min(Math.Abs(x), Math.Abs(y)) < 0.12),
        Discs =
            Shape("discs", (x, y) => Math.Min(double.Hypot(x - 0.5, y - 0.5), double.Hypot(x + 0.5, y + 0.5)) < 0.3),
        Square = Shape("square", (x, y) => Math.Max(Math.Abs(x), Math.Abs(y)) is > 0.6 and < 0.75),
        Wave = Shape("wave", (x, y) => Math.Abs(y - (0.6 * Math.Sin(3.5 * x))) < 0.15),
        Disc = Shape("disc", (x, y) => double.Hypot(x, y) < 0.4);

    public string Name => "sliced-figures";

    public void Run(Setup setup, TextWriter report)
    {
        Directory.CreateDirectory(Checkout.PathOf("artifacts"));
        report.WriteLine($"{Count} points in the plane, plotted in `artifacts/sliced-*.svg`:\n");
        var table = new MarkdownTable(report, "Cost", "Sliced", "Exact", "Ratio");
        Geodesic(table).Save(Checkout.PathOf("artifacts/sliced-geodesic.svg"));
        Triangles().Save(Checkout.PathOf("artifacts/sliced-triangles.svg"));
        Projection(table).Save(Checkout.PathOf("artifacts/sliced-projection.svg"));
    }

    private static CloudPlot Geodesic(MarkdownTable table)
    {
        var (plot, matched) = (new CloudPlot(170, 5, 2), Assign(Ring, Cross));
        for (var column = 0; column < 5; column++)
        {
            var share = column / 4f;
            var sliced = SlicedBarycenter.Descend([Ring, Cross], [1 - share, share], Ring, Steps, default);
            var exact = new Points(2, [.. Ring.Values.Zip(matched.Values, (from, to) => float.Lerp(from, to, share))]);
            plot.Add(column, 0, $"sliced, ρ = {share}", plot.Dots(sliced, Blue));
            plot.Add(column, 1, $"exact, ρ = {share}", plot.Dots(exact, Orange));
            if (share is > 0 and < 1)
            {
                Compare(table, $"barycenter's Σ ρ W₂², ρ = {share}", Energy(sliced), Energy(exact));
            }

            double Energy(Points cloud) =>
                ((1 - share) * Cost(cloud, Assign(cloud, Ring))) + (share * Cost(cloud, Assign(cloud, Cross)));
        }

        return plot;
    }

    private static CloudPlot Triangles()
    {
        (double Column, int Row, double[] Amounts)[] cells =
        [
            (1, 0, [1, 0, 0]), (0, 1, [1, 1, 0]), (1, 1, [1, 1, 1]), (2, 1, [1, 0, 1]),
            (0, 2, [0, 1, 0]), (1, 2, [0, 1, 1]), (2, 2, [0, 0, 1]),
        ];
        var plot = new CloudPlot(130, 7, 3);
        foreach (var (left, corners) in new (int, Points[])[] { (0, [Ring, Cross, Discs]), (4, [Square, Wave, Disc]) })
        {
            foreach (var (column, row, amounts) in cells)
            {
                double[] shares = [.. amounts.Select(amount => amount / amounts.Sum())];
                var start = corners[Array.IndexOf(amounts, 1)];
                var dots = plot.Dots(
                    SlicedBarycenter.Descend(corners, shares, start, Steps, default), amounts.Sum() > 1
                        ? Blue
                        : Orange);
                plot.Add(left + column, row, string.Join(" : ", amounts), dots);
            }
        }

        return plot;
    }

    private static CloudPlot Projection(MarkdownTable table)
    {
        var exact = Assign(Disc, Square);
        var sliced = SlicedBarycenter.Descend([Square], [1], Disc, Steps, default);
        var byBases = SlicedBarycenter.Descend([Square], [1], Disc, Steps with { Directions = 2 }, default);
        Compare(table, "projection, 16 directions a step", Cost(Disc, sliced), Cost(Disc, exact));
        Compare(table, "projection, one basis a step", Cost(Disc, byBases), Cost(Disc, exact));

        var plot = new CloudPlot(290, 3, 1);
        var title = $"sliced: {Cost(Disc, sliced) / Cost(Disc, exact):F3} times the cost";
        plot.Add(0, 0, "source and target", plot.Dots(Disc, Blue), plot.Dots(Square, Orange));
        plot.Add(1, 0, title, plot.Moves(Disc, sliced), plot.Dots(Disc, Blue), plot.Dots(sliced, Orange));
        plot.Add(2, 0, "exact", plot.Moves(Disc, exact), plot.Dots(Disc, Blue), plot.Dots(exact, Orange));
        return plot;
    }

    private static void Compare(MarkdownTable table, string what, double sliced, double exact) =>
        table.Row(what, $"{sliced:F5}", $"{exact:F5}", $"{sliced / exact:F3}");

    private static double Cost(Points from, Points to) => Rows.SquaredDistance(from.Values, to.Values) / Count;

    /// <summary>The target of each source point in the optimal assignment.</summary>
    private static Points Assign(Points source, Points target)
    {
        var masses = Cloud.Of(source).Weights;
        var plan = ExactTransport.Solve(masses, masses, Cloud.Costs(source, target), default);
        var bySource = plan.Flows.GroupBy(flow => flow.Source).OrderBy(flows => flows.Key);
        return target.Pick([.. bySource.Select(flows => flows.MaxBy(flow => flow.Mass)!.Target)]);
    }

    /// <summary>Points drawn evenly from a part of [−0.9, 0.9]².</summary>
    private static Points Shape(string name, Func<double, double, bool> contains)
    {
        var rng = Rng.FromSeed(0).For(name);
        var inside = Enumerable.Range(0, int.MaxValue)
            .Select(i => Rows.ToSingle([(1.8 * rng.Uniform(2L * i)) - 0.9, (1.8 * rng.Uniform((2L * i) + 1)) - 0.9]))
            .Where(point => contains(point[0], point[1]));
        return new Points(2, [.. inside.Take(Count).SelectMany(point => point)]);
    }
}
