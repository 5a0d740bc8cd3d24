using System.Xml.Linq;

namespace TexCluster.Bench.Reporting;

/// <summary>The elements that plots are made of.</summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    public static XElement Page(int width, int height)
    {
        var page = Tag("svg", ("width", width), ("height", height), ("font-family", "sans-serif"), ("font-size", 13));
        page.Add(Tag("rect", ("width", width), ("height", height), ("fill", "white")));
        return page;
    }

    public static XElement Tag(string name, params (string Name, object Value)[] attributes) =>
        new(Namespace + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    public static XElement Group(string transform, params IEnumerable<XElement> parts) =>
        new(Namespace + "g", new XAttribute("transform", transform), parts);

    public static XElement Text(double x, double y, string words, string anchor = "middle")
    {
        var text = Tag("text", ("x", Math.Round(x)), ("y", Math.Round(y)), ("text-anchor", anchor));
        text.Add(words);
        return text;
    }
}
