using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>Measures elements of any kind from their labels.</summary>
internal static class ElementSizes
{
    /// <summary>
    /// The most pixels that each has in one row and in one column. Unlike a bounding box, that is not misled by an
    /// element that crosses the exemplar's edge.
    /// </summary>
    public static Size[] Of(int[] labels, int count, Size exemplar)
    {
        var widths = MostInLine(labels, count, exemplar.Height, exemplar.Width, exemplar.Width, 1);
        var heights = MostInLine(labels, count, exemplar.Width, 1, exemplar.Height, exemplar.Width);
        return [.. widths.Zip(heights, (width, height) => new Size(width, height))];
    }

    public static Size[] Of(IElements elements, Size exemplar) =>
        Of(elements.Labels(exemplar), elements.Count, exemplar);

    private static int[] MostInLine(int[] labels, int count, int lines, int lineStep, int length, int step)
    {
        var (most, met, lastLines) = (new int[count], new int[count], new int[count]);
        for (var line = 0; line < lines; line++)
        {
            for (var at = 0; at < length; at++)
            {
                if (labels[(line * lineStep) + (at * step)] is >= 0 and var label)
                {
                    (met[label], lastLines[label]) = (lastLines[label] == line ? met[label] + 1 : 1, line);
                    most[label] = Math.Max(most[label], met[label]);
                }
            }
        }

        return most;
    }
}
