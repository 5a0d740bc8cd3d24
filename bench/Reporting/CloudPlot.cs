using System.Xml.Linq;
using TexCluster.Transport.Numerics;
using static TexCluster.Bench.Reporting.Svg;

namespace TexCluster.Bench.Reporting;

/// <summary>Square panels of points in [−1, 1]², placed on a grid, as SVG.</summary>
internal sealed class CloudPlot(int side, int columns, int rows)
{
    private const int TitleHeight = 24;

    /// <summary>Coordinates are whole numbers of this part of a pixel, which keeps the file small.</summary>
    private const int Fineness = 4;

    private readonly XElement page = Page(columns * side, rows * (side + TitleHeight));

    public void Add(double column, int row, string title, params XElement[] layers) => page.Add(Group(
        $"translate({(int)(column * side)} {(row * (side + TitleHeight)) + TitleHeight})",
        Text(side / 2, -4, title),
        Group(FormattableString.Invariant($"scale({1.0 / Fineness})"), layers)));

    public XElement Dots(Points cloud, string colour) =>
        Path(Enumerable.Range(0, cloud.Count).Select(i => $"M{Place(cloud, i)}h1"), colour, 2.5);

    /// <summary>A line from each point to where it went.</summary>
    public XElement Moves(Points from, Points to) =>
        Path(Enumerable.Range(0, from.Count).Select(i => $"M{Place(from, i)} {Place(to, i)}"), "#999", 0.25);

    public void Save(string path) => File.WriteAllText(path, $"{page}\n");

    private static XElement Path(IEnumerable<string> strokes, string colour, double width) => Tag(
        "path", ("d", string.Concat(strokes)), ("fill", "none"), ("stroke", colour),
        ("stroke-width", width * Fineness), ("stroke-linecap", "round"));

    private string Place(Points cloud, int i) =>
        $"{(int)((1 + cloud[i][0]) * side * Fineness / 2)} {(int)((1 - cloud[i][1]) * side * Fineness / 2)}";
}
