using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;

/// <summary>
/// What is left of an exemplar without its colours and contrast, so that unlike materials can be compared. Each pixel
/// has three 7-bit numbers: how much lighter it is than its surroundings, how busy it is, and how light its region is.
/// </summary>
internal static class Shapes
{
    public const int Channels = 3, Tone = 0, Activity = 1, Relief = 2;

    /// <summary>Elements give an exemplar its outlines, so it has <see cref="JointNearness"/> for its relief.</summary>
    public const int Joint = Relief;

    /// <summary>The byte of an average pixel, and how much one standard deviation adds to it.</summary>
    public const int Zero = 64, Unit = 10;

    /// <summary>
    /// Units for each time the mean activity. It lays one exemplar's joints on the other's, even where those are dark
    /// and these light; by tone alone they would avoid each other, and show as two grids.
    /// </summary>
    private const float ActivityWeight = 2;

    public static PixelFormat Format => new(Channels, SampleType.UInt8);

    /// <summary>How far around a pixel its shapes look.</summary>
    public static int Reach(int shift) => 1 << (shift + 3);

    /// <param name="light">From <see cref="LightOf"/>.</param>
    /// <param name="shift">They will be compared at every 2^shift pixels.</param>
    /// <returns>The shapes, the deviation of their tone, and how the tone and activity became bytes.</returns>
    public static (Image Shapes, double Contrast, ShapeScale[] Scales) Of(Image light, int shift)
    {
        var (planes, shapes) = (PlanesOf(light, shift), new Image(light.Size, Format));
        var moments = Array.ConvertAll(planes, plane => ChannelMoments.Of(plane)[0]);
        var scales = new ShapeScale[Channels];
        for (var channel = 0; channel < Channels; channel++)
        {
            var unit = channel == Activity ? moments[channel].Mean / ActivityWeight : moments[channel].Deviation;
            scales[channel] = new ShapeScale(moments[channel].Mean, unit > 0 ? Unit / unit : 0);
            Store(planes[channel], shapes, channel, scales[channel]);
        }

        return (shapes, moments[Tone].Deviation, scales[..Relief]);
    }

    /// <summary>The tone and activity of another picture of an exemplar's texture, in that exemplar's units.</summary>
    public static Image Like(Image light, int shift, ShapeScale[] scales)
    {
        var (planes, shapes) = (PlanesOf(light, shift), new Image(light.Size, Format));
        Store(planes[Tone], shapes, Tone, scales[Tone]);
        Store(planes[Activity], shapes, Activity, scales[Activity]);
        return shapes;
    }

    /// <summary>
    /// What an exemplar with elements is searched by in place of its activity. Joints count most, and activity still
    /// tells of those that were missed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WithJoint(int activity, int joint) => Math.Min(FeatureMap.MaxFeature, (activity / 2) + joint);

    /// <summary>The sum of the channels, each by its emphasis if they have one. What is transparent is dark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Image LightOf(Image exemplar, float[] emphasis)
    {
        var format = exemplar.Format;
        var (light, samples) = (Bands.Floats(exemplar.Size, 1), new float[exemplar.Width * format.Channels]);
        for (var y = 0; y < exemplar.Height; y++)
        {
            exemplar.ReadRow(y, samples);
            var row = light.Row<float>(y);
            for (var x = 0; x < row.Length; x++)
            {
                var pixel = samples.AsSpan(x * format.Channels, format.Channels);
                var sum = 0f;
                for (var channel = 0; channel < pixel.Length; channel++)
                {
                    sum += pixel[channel] * (emphasis is [] ? 1 : emphasis[channel]);
                }

                row[x] = format.HasAlpha ? sum * pixel[^1] : sum;
            }
        }

        return light;
    }

    /// <summary>
    /// How much of the gradient has one direction within a small block: near 0 for grain, and 1 for clean lines. It is
    /// the coherence of the structure tensor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double CoherenceOf(Image shapes, int shift)
    {
        var (side, step) = (4 << shift, Math.Max(1, (1 << shift) / 2));
        var (directed, all) = (0.0, 1.0);
        for (var top = 0; top + side + step <= shapes.Height; top += side)
        {
            for (var left = 0; left + side + step <= shapes.Width; left += side)
            {
                var (rising, falling, both) = (0.0, 0.0, 0.0);
                for (var y = top; y < top + side; y += step)
                {
                    var upper = shapes.Row(y);
                    var lower = shapes.Row(y + step);
                    for (var x = left; x < left + side; x += step)
                    {
                        var (here, next) = ((x * Channels) + Tone, ((x + step) * Channels) + Tone);
                        var (a, b) = (upper[next] - lower[here], lower[next] - upper[here]);
                        (rising, falling, both) = (rising + (a * a), falling + (b * b), both + (a * b));
                    }
                }

                directed += Math.Sqrt(((rising - falling) * (rising - falling)) + (4 * both * both));
                all += rising + falling;
            }
        }

        return directed / all;
    }

    private static Image[] PlanesOf(Image light, int shift)
    {
        var fine = Bands.Blur(light, 0, shift);
        var near = Bands.Blur(fine, shift, shift + 1);
        var wide = Bands.Blur(near, shift + 1, shift + 3);
        var activity = Bands.Blur(Difference(light, near, isSigned: false), 0, Math.Max(1, shift));
        return [Difference(fine, wide, isSigned: true), activity, wide];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Image Difference(Image first, Image second, bool isSigned)
    {
        var difference = new Image(first.Size, first.Format);
        for (var y = 0; y < first.Height; y++)
        {
            var from = first.Row<float>(y);
            var taken = second.Row<float>(y);
            var row = difference.Row<float>(y);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = isSigned ? from[x] - taken[x] : Math.Abs(from[x] - taken[x]);
            }
        }

        return difference;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Store(Image plane, Image shapes, int channel, ShapeScale scale)
    {
        for (var y = 0; y < plane.Height; y++)
        {
            var values = plane.Row<float>(y);
            var row = shapes.Row(y);
            for (var x = 0; x < values.Length; x++)
            {
                var value = (int)(Zero + 0.5 + ((values[x] - scale.Mean) * scale.Gain));
                row[(x * Channels) + channel] = (byte)Math.Clamp(value, 0, FeatureMap.MaxFeature);
            }
        }
    }
}

/// <summary>What is taken from a plane, and what the rest is multiplied by, to make it a channel of shapes.</summary>
internal readonly record struct ShapeScale(double Mean, double Gain);
