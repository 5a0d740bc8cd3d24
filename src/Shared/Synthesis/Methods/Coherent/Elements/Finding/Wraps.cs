using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>Tells whether an exemplar tiles already, as a vendor's does.</summary>
internal static class Wraps
{
    /// <summary>
    /// A vendor shrinks its maps with a filter that does not wrap, so the step over the edge is as large as one of a
    /// few pixels.
    /// </summary>
    private const int Lag = 4;

    private const double MaxStep = 1.3;

    /// <summary>The most of the step that may be over twice the steps beside it, place by place.</summary>
    private const double MaxExcess = 0.2;

    /// <summary>Lines are compared by the means of this many pixels, in which grain counts for little.</summary>
    private const int Run = 8;

    /// <summary>Whether its first and last columns, or rows, differ about as little as those beside them do.</summary>
    public static bool Along(Image image, bool down)
    {
        var last = (down ? image.Height : image.Width) - 1;
        double over = 0, after = 0, before = 0, excess = 0;
        for (var start = 0; start + Run <= (down ? image.Width : image.Height); start += Run)
        {
            for (var channel = 0; channel < image.Format.Channels; channel++)
            {
                var (first, final) = (Sum(0), Sum(last));
                var (step, next) = (Math.Abs(final - first), Math.Abs(first - Sum(Lag)));
                var prior = Math.Abs(Sum(last - Lag) - final);

                // A joint near one edge makes the steps beside it large, and must not excuse a seam elsewhere.
                excess += Math.Max(0, step - (2 * Math.Max(next, prior)));
                (over, after, before) = (over + step, after + next, before + prior);

                double Sum(int line)
                {
                    var sum = 0.0;
                    for (var i = start; i < start + Run; i++)
                    {
                        sum += RawSamples.At(image, down ? i : line, down ? line : i, channel);
                    }

                    return sum;
                }
            }
        }

        return over <= MaxStep * Math.Min(after, before) && excess <= MaxExcess * over;
    }
}
