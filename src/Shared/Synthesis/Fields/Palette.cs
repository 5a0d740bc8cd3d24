using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Fields;

/// <summary>
/// The way from an image's samples to the guide that patches are matched on, and back from a vote to samples. The guide
/// is the first principal channels, scaled to unit variance overall. For RGB that is only a rotation; grey stored as
/// RGB gets one channel, and a material of many gets four.
/// </summary>
/// <param name="Mean">Of each channel. Votes are on differences from it, so a constant channel stays exact.</param>
/// <param name="Axes">For each channel of the guide, its weight on each of the image's.</param>
internal sealed record Palette(float[] Mean, float[] Axes)
{
    public const int MaxGuideChannels = 4;

    /// <summary>A principal channel with less of the variance is rounding error.</summary>
    private const double Negligible = 1e-7;

    /// <summary>Keeps a forged file from filling the guide with infinities.</summary>
    private const float MaxStoredValue = 1e16f;

    private const int MaxRows = 1024;

    public int GuideChannels => Axes.Length / Mean.Length;

    /// <param name="images">Of one format. Each counts alike, whatever its size.</param>
    /// <param name="mostChannels">Of the guide.</param>
    /// <param name="emphasis">What each channel is multiplied by first. Without it the axes are orthogonal.</param>
    public static Palette Fit(
        IReadOnlyList<Image> images, int mostChannels = MaxGuideChannels, float[]? emphasis = null)
    {
        var channels = images[0].Format.Channels;
        double WeightOf(int channel) => emphasis is [_, ..] ? emphasis[channel] : 1;

        // Moments about one pixel, so that a constant channel sums to exactly zero.
        var origin = new float[images[0].Width * channels];
        ReadRow(images[0], 0, origin);
        var (first, second) = (new double[channels], new double[channels * channels]);
        foreach (var image in images)
        {
            AddMoments(image, origin, 1.0 / images.Count, first, second);
        }

        var covariance = new double[second.Length];
        for (var at = 0; at < covariance.Length; at++)
        {
            var (a, b) = Math.DivRem(at, channels);
            covariance[at] = (second[at] - (first[a] * first[b])) * (WeightOf(a) * WeightOf(b));
        }

        var (spectrum, total) = (SymmetricEigen.Decompose(covariance), 0.0);
        foreach (var value in spectrum.Values)
        {
            total += value;
        }

        var kept = Math.Clamp(spectrum.Values.Count(value => value > Negligible * total), 1, mostChannels);
        var scale = total > 1e-30 ? Math.Sqrt(Math.Min(channels, MaxGuideChannels) / total) : 0;
        var (mean, axes) = (new float[channels], new float[kept * channels]);
        for (var channel = 0; channel < channels; channel++)
        {
            mean[channel] = (float)(origin[channel] + first[channel]);
            for (var at = channel; at < axes.Length; at += channels)
            {
                axes[at] = (float)(scale * spectrum.Vectors[at] * WeightOf(channel));
            }
        }

        return new Palette(mean, axes);
    }

    public static Palette Read(ModelReader reader, int channels, int mostChannels)
    {
        var mean = reader.ReadArray<float>("its palette", channels);
        var axes = reader.ReadArray<float>("its palette", channels, mostChannels * channels);
        var isFinite = mean.Concat(axes).All(value => Math.Abs(value) <= MaxStoredValue);
        ModelReader.Require(isFinite && axes.Length % channels == 0, "its palette");
        return new Palette(mean, axes);
    }

    public void Write(ModelWriter writer)
    {
        writer.WriteArray<float>(Mean);
        writer.WriteArray<float>(Axes);
    }

    /// <summary>The image less the mean, with all its channels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Field Centre(Image image)
    {
        var field = new Field(Window.Whole(image.Size), Mean.Length);
        for (var y = 0; y < image.Height; y++)
        {
            var row = field.Row(y);
            ReadRow(image, y, row);
            for (var at = 0; at < row.Length; at++)
            {
                row[at] -= Mean[at % Mean.Length];
            }
        }

        return field;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Field Guide(Field centred)
    {
        var (channels, guide) = (Mean.Length, new Field(centred.Window, GuideChannels));
        for (var pixel = 0; pixel < centred.Window.Size.Area; pixel++)
        {
            for (var axis = 0; axis < guide.Channels; axis++)
            {
                var sum = 0f;
                for (var channel = 0; channel < channels; channel++)
                {
                    sum += Axes[(axis * channels) + channel] * centred.Values[(pixel * channels) + channel];
                }

                guide.Values[(pixel * guide.Channels) + axis] = sum;
            }
        }

        return guide;
    }

    /// <summary>The guide's channels for one pixel of the image.</summary>
    public float[] GuideOf(float[] pixel) =>
        [.. Axes.Chunk(Mean.Length).Select(axis => axis.Select((weight, at) => weight * (pixel[at] - Mean[at])).Sum())];

    /// <summary>Undoes <see cref="Guide"/>, where the guide kept every channel that varies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Field Restore(Points guide, Size size)
    {
        var (channels, centred) = (Mean.Length, new Field(Window.Whole(size), Mean.Length));

        // The axes are orthogonal and of one length, which is zero for a flat image.
        var squared = Axes.Take(channels).Sum(weight => (double)weight * weight);
        var back = Array.ConvertAll(Axes, weight => squared > 0 ? (float)(weight / squared) : 0);
        for (var pixel = 0; pixel < size.Area; pixel++)
        {
            for (var axis = 0; axis < guide.Dimension; axis++)
            {
                var value = guide.Values[(pixel * guide.Dimension) + axis];
                for (var channel = 0; channel < channels; channel++)
                {
                    centred.Values[(pixel * channels) + channel] += back[(axis * channels) + channel] * value;
                }
            }
        }

        return centred;
    }

    /// <summary>Undoes <see cref="Centre"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Image Paint(Field centred, PixelFormat format)
    {
        var (image, row) = (new Image(centred.Window.Size, format), new float[centred.RowLength]);
        for (var y = 0; y < image.Height; y++)
        {
            var source = centred.Row(centred.Window.Y + y);
            for (var at = 0; at < row.Length; at += Mean.Length)
            {
                var alpha = format.HasAlpha ? source[at + Mean.Length - 1] + Mean[^1] : 1;
                for (var channel = 0; channel < Mean.Length; channel++)
                {
                    var value = source[at + channel] + Mean[channel];
                    row[at + channel] = channel >= format.ColourChannels ? value : alpha > 1e-5f ? value / alpha : 0;
                }
            }

            image.WriteRow(y, row);
        }

        return image;
    }

    /// <summary>Colour is multiplied by alpha, or what hides under transparent pixels would steer and bleed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadRow(Image image, int y, Span<float> row)
    {
        image.ReadRow(y, row);
        var format = image.Format;
        for (var at = 0; format.SampleType == SampleType.Float32 && at < row.Length; at++)
        {
            row[at] = FiniteSample.Of(row[at]);
        }

        for (var at = 0; format.HasAlpha && at < row.Length; at += format.Channels)
        {
            for (var channel = 0; channel < format.ColourChannels; channel++)
            {
                row[at + channel] *= Math.Clamp(row[at + format.ColourChannels], 0, 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddMoments(Image image, float[] origin, double share, double[] first, double[] second)
    {
        var (channels, rows) = (first.Length, Math.Min(image.Height, MaxRows));
        var (row, weight) = (new float[image.Width * channels], share / rows / image.Width);
        for (var i = 0; i < rows; i++)
        {
            ReadRow(image, (int)((long)i * image.Height / rows), row);
            for (var at = 0; at < row.Length; at += channels)
            {
                for (var a = 0; a < channels; a++)
                {
                    var term = weight * (row[at + a] - origin[a]);
                    first[a] += term;
                    for (var b = 0; b < channels; b++)
                    {
                        second[(a * channels) + b] += term * (row[at + b] - origin[b]);
                    }
                }
            }
        }
    }
}
