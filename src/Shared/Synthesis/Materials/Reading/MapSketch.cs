using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>What an image's pixels say of it, from a scattered sample and from a small copy.</summary>
internal sealed class MapSketch
{
    private const int Side = 256;

    /// <summary>Maps whose shapes differ by more than this cannot be of the same surface.</summary>
    private const double AspectTolerance = 0.02;

    /// <summary>Among 115 maps of 23 scans, the edges of unrelated ones correlate by 0.15 at most.</summary>
    private const double LeastCorrelation = 0.16;

    /// <summary>A correlation over n pixels must also exceed this over √n, as neighbours are not independent.</summary>
    private const double ChanceDeviations = 14;

    private readonly Lazy<float[][]> planes, edges;
    private readonly double[] means, deviations;
    private readonly double[] likeness;

    public MapSketch(Image image)
    {
        (Size, Format) = (image.Size, image.Format);
        planes = new(() => Shrink(image));

        // Normals are a gradient already, so they show a height's edges by their tilt.
        edges = new(() => LooksLikeNormals
            ? [Strength(Slopes()), Strength([Centred(0), Centred(1)])]
            : [Strength(Slopes())]);

        var probe = new Probe(image);
        int[] rgb = Format.ColourChannels < 3 ? [0, 0, 0] : [0, 1, 2];
        means = Array.ConvertAll(rgb, channel => probe.MeanOf((samples, at) => samples[at + channel]));
        deviations = Array.ConvertAll(rgb, channel => Math.Sqrt(probe.VarianceOf(channel)));
        Chroma = probe.MeanOf((samples, at) =>
            Math.Abs(samples[at] - samples[at + rgb[1]]) + Math.Abs(samples[at + rgb[2]] - samples[at + rgb[1]]));
        double WithGreen(int other) => probe.MeanOf(
            (samples, at) => (samples[at + rgb[other]] - means[other]) * (samples[at + rgb[1]] - means[1]));
        likeness = Array.ConvertAll(
            [0, 2], other => deviations[other] * deviations[1] is >= 1e-9 and var both ? WithGreen(other) / both : 0);
    }

    public Size Size { get; }

    public PixelFormat Format { get; }

    /// <summary>The mean difference of red and of blue from green.</summary>
    public double Chroma { get; }

    public bool IsGrey => Chroma < 0.01;

    /// <summary>Snow and concrete are nearly grey, and a grey map that was saved as RGB is exactly so.</summary>
    public bool HasColour => Chroma > 0.002;

    public bool IsFlat => Math.Max(deviations[0], Math.Max(deviations[1], deviations[2])) < 1e-3;

    /// <summary>Whether it can be one quantity: it is grey but for a tint, or only its red varies.</summary>
    public bool IsScalar => Chroma < 0.04 || Math.Max(deviations[1], deviations[2]) < 1e-3;

    /// <summary>In a photo red and green rise and fall together, and in a packed map they need not.</summary>
    public double PhotoLikeness => likeness[0] + Math.Min(0, likeness[1]);

    /// <summary>
    /// Whether it is blue on the whole, with red and green balanced and unrelated. Their mean is not tested closely,
    /// because vendors ship normals that went through a gamma curve.
    /// </summary>
    public bool LooksLikeNormals => Math.Abs(means[0] - means[1]) < 0.1 && Math.Abs(likeness[0]) < 0.6
        && means[2] > 0.7 && means[2] > means[0] + 0.15
        && (means[0] is > 0.35 and < 0.8 || (Format.SampleType == SampleType.Float32 && Math.Abs(means[0]) < 0.15));

    /// <summary>Whether red and green are level on the whole and unrelated, whatever blue holds.</summary>
    public bool HasTiltInRedAndGreen =>
        Math.Abs(means[0] - 0.5) < 0.05 && Math.Abs(means[1] - 0.5) < 0.05 && Math.Abs(likeness[0]) < 0.6;

    /// <summary>The least correlation of two such sketches that is not chance.</summary>
    public static double Significance(MapSketch a, MapSketch b) =>
        Math.Max(LeastCorrelation, ChanceDeviations / Math.Sqrt(Math.Min(a.Size.Area, b.Size.Area)));

    public static bool HaveOneShape(Size a, Size b)
    {
        var (small, large) = a.Area < b.Area ? (a, b) : (b, a);
        var expected = (double)small.Height * large.Width / large.Height;
        return Math.Abs(small.Width - expected) <= 1 + (AspectTolerance * expected);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Correlation(float[] a, float[] b)
    {
        double sumA = 0, sumB = 0, squaresA = 0, squaresB = 0, products = 0;
        for (var i = 0; i < a.Length; i++)
        {
            (sumA, sumB) = (sumA + a[i], sumB + b[i]);
            (squaresA, squaresB) = (squaresA + ((double)a[i] * a[i]), squaresB + ((double)b[i] * b[i]));
            products += (double)a[i] * b[i];
        }

        var spread = (squaresA - (sumA * sumA / a.Length)) * (squaresB - (sumB * sumB / a.Length));
        return spread > 1e-12 ? (products - (sumA * sumB / a.Length)) / Math.Sqrt(spread) : 0;
    }

    /// <summary>Whether both have their edges in the same places, as the maps of one surface do.</summary>
    public bool IsInRegisterWith(MapSketch other) => HaveOneShape(Size, other.Size)
        && edges.Value.Any(own => other.edges.Value.Any(its => Correlation(own, its) >= Significance(this, other)));

    /// <summary>One channel of the small copy.</summary>
    public float[] Plane(int channel) => planes.Value[channel];

    /// <summary>Its central differences, rightwards or downwards. They are 0 at the border.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Slope(int channel, bool isDown)
    {
        var (plane, slope, step) = (Plane(channel), new float[Side * Side], isDown ? Side : 1);
        for (var y = 1; y < Side - 1; y++)
        {
            for (var at = (y * Side) + 1; at < ((y + 1) * Side) - 1; at++)
            {
                slope[at] = plane[at + step] - plane[at - step];
            }
        }

        return slope;
    }

    private static float[][] Shrink(Image image)
    {
        var shrunk = new Size(Math.Min(Side, image.Width), Math.Min(Side, image.Height));
        var small = Resampling.Shrink(image, shrunk, SampleType.Float32);
        if (shrunk.Area != Side * Side)
        {
            small = Resampling.Enlarge(small, new Size(Side, Side), SampleType.Float32);
        }

        var result = new float[Math.Min(3, image.Format.ColourChannels)][];
        for (var channel = 0; channel < result.Length; channel++)
        {
            var plane = Channels.Take(small, channel, new PixelFormat(1, SampleType.Float32));
            result[channel] = new float[Side * Side];
            for (var y = 0; y < Side; y++)
            {
                plane.Row<float>(y).CopyTo(result[channel].AsSpan(y * Side));
            }
        }

        return result;
    }

    /// <summary>The length of a vector field. The border is left out: its zeros would make any two alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Strength(IEnumerable<float[]> parts)
    {
        const int Inner = Side - 2;
        var squares = new float[Inner * Inner];
        foreach (var part in parts)
        {
            for (var i = 0; i < squares.Length; i++)
            {
                var value = part[(((i / Inner) + 1) * Side) + (i % Inner) + 1];
                squares[i] += value * value;
            }
        }

        return Array.ConvertAll(squares, MathF.Sqrt);
    }

    private IEnumerable<float[]> Slopes() =>
        Enumerable.Range(0, 2 * planes.Value.Length).Select(part => Slope(part / 2, isDown: part % 2 == 1));

    private float[] Centred(int channel) => Array.ConvertAll(Plane(channel), value => value - (float)means[channel]);
}
