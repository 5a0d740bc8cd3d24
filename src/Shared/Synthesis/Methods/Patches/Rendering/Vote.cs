using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Patches.Rendering;

/// <summary>
/// Averages the chosen candidates where they overlap (Delon et al. 2023, eq. 9), or their doubles (eq. 10).
/// </summary>
internal static class Vote
{
    /// <param name="corners">The top left pixels of the patches that were matched.</param>
    /// <param name="found">The candidate of each, row by row.</param>
    /// <param name="fields">What to read of each exemplar.</param>
    /// <param name="zoom">2 where those fields are a level finer than the stage, and otherwise 1.</param>
    /// <returns>A field that is whole wherever all the patches that cover a pixel were matched.</returns>
    public static Field Cast(Stage stage, Window corners, int[] found, Field[] fields, float[] weights, int zoom)
    {
        var (across, down) = (corners.Width + stage.Side - 1, corners.Height + stage.Side - 1);
        var sum =
            new Field(new Window(zoom * corners.X, zoom * corners.Y, zoom * across, zoom * down), fields[0].Channels);
        for (var source = 0; source < fields.Length; source++)
        {
            var mask = MaskOf(Profile(stage, zoom), weights[source], sum.Channels);
            for (var row = 0; row < corners.Height; row++)
            {
                var targets = sum.OffsetOf(zoom * corners.X, zoom * (corners.Y + row));
                for (var column = 0; column < corners.Width; column++)
                {
                    var candidate = found[(row * corners.Width) + column];
                    var (x, y) = Sources.Unpack(stage.Corners[(candidate * fields.Length) + source]);
                    var from = fields[source].OffsetOf(zoom * x, zoom * y);
                    Add(fields[source], from, mask, sum, targets + (column * zoom * sum.Channels));
                }
            }
        }

        return sum;
    }

    /// <summary>Along one axis. A pixel is covered by every zoom-th weight, so each such set sums to 1.</summary>
    private static float[] Profile(Stage stage, int zoom)
    {
        var (length, sigma) = (stage.Side * zoom, (double)stage.Spread * zoom);
        double[] bell = [.. Enumerable.Range(0, length).Select(at => at - ((length - 1) / 2.0))
            .Select(offset => sigma == 0 ? 1 : PortableMath.Exp(-offset * offset / (2 * sigma * sigma)))];
        double SetOf(int at) => bell.Where((_, other) => other % zoom == at % zoom).Sum();
        return [.. bell.Select((weight, at) => (float)(weight / SetOf(at)))];
    }

    /// <summary>The weight of each sample of a patch. Its rows are filled up to whole vectors with zeros.</summary>
    private static Points MaskOf(float[] profile, float weight, int channels)
    {
        var length = profile.Length * channels;
        var mask = Points.Allocate(
            profile.Length, (length + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count);
        for (var row = 0; row < profile.Length; row++)
        {
            for (var at = 0; at < length; at++)
            {
                mask[row][at] = weight * profile[row] * profile[at / channels];
            }
        }

        return mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Field source, int from, Points mask, Field sum, int to)
    {
        var (weights, length, fromStep, toStep) = (mask.Values, mask.Dimension, source.RowLength, sum.RowLength);
        var (samples, totals) = (source.Values, sum.Values);
        for (var row = 0; row < weights.Length; row += length, from += fromStep, to += toStep)
        {
            for (var at = 0; at < length; at += Vector<float>.Count)
            {
                var term = new Vector<float>(weights, row + at) * new Vector<float>(samples, from + at);
                (new Vector<float>(totals, to + at) + term).CopyTo(totals, to + at);
            }
        }
    }
}
