using System.Runtime.CompilerServices;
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
        var over = Steps(image, down, last, 0);
        var (after, before) = (Steps(image, down, 0, Lag), Steps(image, down, last - Lag, last));

        // A joint near one edge makes the steps beside it large, and must not excuse a seam elsewhere.
        var excess = over.Select((step, i) => Math.Max(0, step - (2 * Math.Max(after[i], before[i])))).Sum();
        return over.Sum() <= MaxStep * Math.Min(after.Sum(), before.Sum()) && excess <= MaxExcess * over.Sum();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<double> Steps(Image image, bool down, int first, int second)
    {
        var steps = new List<double>();
        for (var start = 0; start + Run <= (down ? image.Width : image.Height); start += Run)
        {
            for (var channel = 0; channel < image.Format.Channels; channel++)
            {
                var gap = 0.0;
                for (var i = start; i < start + Run; i++)
                {
                    gap += down
                        ? RawSamples.At(image, i, first, channel) - RawSamples.At(image, i, second, channel)
                        : RawSamples.At(image, first, i, channel) - RawSamples.At(image, second, i, channel);
                }

                steps.Add(Math.Abs(gap));
            }
        }

        return steps;
    }
}
