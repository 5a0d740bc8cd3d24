using System.Globalization;
using System.Xml.Linq;
using static TexCluster.Bench.Reporting.Svg;

namespace TexCluster.Bench.Reporting;

internal sealed record Curve(string Label, string Colour, bool Dashed, (double X, double Y)[] Points);

internal sealed record Panel(string Title, Curve[] Curves);

/// <summary>Panels side by side on the same logarithmic axes, over the first one's legend, as SVG.</summary>
internal sealed class LogPlot(string xLabel, string yLabel, Panel[] panels)
{
    private const int Width = 380, Height = 280, Left = 70, Top = 36, Gap = 36, Bottom = 116, LegendColumn = 250;

    private readonly (int Low, int High) across = Decades(panels, point => point.X);
    private readonly (int Low, int High) up = Decades(panels, point => point.Y);

    public void Save(string path)
    {
        var picture = Page(Left + (panels.Length * (Width + Gap)), Top + Height + Bottom);
        picture.Add(Group($"translate(18 {Top + (Height / 2)}) rotate(-90)", Text(0, 0, yLabel)));
        picture.Add(
            panels.Select((panel, i) => Group($"translate({Left + (i * (Width + Gap))} {Top})", Draw(panel, i))));
        picture.Add(panels[0].Curves.Select((curve, i) => Group(
            $"translate({Left + ((i + 1) / 2 * LegendColumn)} {Top + Height + 72 + (i > 0 && i % 2 == 0 ? 22 : 0)})",
            Line([(0, 0), (32, 0)], curve), Text(40, 4, curve.Label, "start"))));
        File.WriteAllText(path, $"{picture}\n");
    }

    private static (int Low, int High) Decades(Panel[] panels, Func<(double X, double Y), double> coordinate)
    {
        var all =
            panels.SelectMany(panel => panel.Curves).SelectMany(curve => curve.Points).Select(coordinate).ToArray();
        return ((int)Math.Floor(Math.Log10(all.Min())), (int)Math.Ceiling(Math.Log10(all.Max())));
    }

    /// <param name="curve">Null for a line of the grid.</param>
    private static XElement Line(IEnumerable<(double X, double Y)> points, Curve? curve = null) => Tag(
        "polyline",
        ("points", string.Join(' ', points.Select(point => FormattableString.Invariant($"{point.X:F1},{point.Y:F1}")))),
        ("fill", "none"), ("stroke", curve?.Colour ?? "#ddd"), ("stroke-width", curve is null ? 1 : 2),
        ("stroke-dasharray", curve is { Dashed: true } ? "6 4" : "none"));

    private static string Power(int exponent) =>
        Math.Pow(10, exponent).ToString("0.########", CultureInfo.InvariantCulture);

    private IEnumerable<XElement> Draw(Panel panel, int index)
    {
        yield return Text(Width / 2, -14, panel.Title);
        yield return Text(Width / 2, Height + 40, xLabel);
        for (var decade = across.Low; decade <= across.High; decade++)
        {
            yield return Line([(X(decade), 0), (X(decade), Height)]);
            yield return Text(X(decade), Height + 18, Power(decade));
        }

        for (var decade = up.Low; decade <= up.High; decade++)
        {
            yield return Line([(0, Y(decade)), (Width, Y(decade))]);
            if (index == 0)
            {
                yield return Text(-6, Y(decade) + 4, Power(decade), "end");
            }
        }

        foreach (var curve in panel.Curves)
        {
            yield return Line(curve.Points.Select(point => (X(Math.Log10(point.X)), Y(Math.Log10(point.Y)))), curve);
        }
    }

    private double X(double decade) => Width * (decade - across.Low) / (across.High - across.Low);

    private double Y(double decade) => Height * (up.High - decade) / (up.High - up.Low);
}
