using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Coherent.Training;

namespace TexCluster.Synthesis.Editing.Filling.Matching;

/// <summary>Maps the guide of an image and of its source to bytes, both in the same way.</summary>
internal sealed record FeatureScale(Vector4[] Axes, Vector4 Low, float Gain)
{
    /// <summary>The range comes from about this many pixels of each image.</summary>
    private const int SampledPixels = 1 << 15;

    /// <summary>This share at each end is clamped, so that a few highlights cannot use up the bits.</summary>
    private const int OneOutlierIn = 500;

    /// <param name="isPrincipal">Whether the first features must tell most, even if all channels would fit.</param>
    public static FeatureScale Of(Image pixels, Image marks, Image? source, float[] emphasis, bool isPrincipal)
    {
        byte[] sampled = [.. Sample(pixels, marks), .. source is null ? [] : Sample(source, null)];
        var row = new Image(new Size(Math.Max(1, sampled.Length / pixels.Format.BytesPerPixel), 1), pixels.Format);
        sampled.CopyTo(row.Row(0));
        var axes = isPrincipal ? Appearance.PrincipalAxesOf(row, emphasis) : Appearance.AxesOf(row, emphasis);
        List<Vector4> samples = [.. Appearance.Of(row, axes).Row<Vector4>(0)];
        var (low, widest) = (Vector4.Zero, 0f);
        for (var feature = 0; feature < 4; feature++)
        {
            var values = samples.ConvertAll(sample => sample[feature]);
            values.Sort();
            var outliers = values.Count / OneOutlierIn;
            low[feature] = values[outliers];
            widest = Math.Max(widest, values[^(outliers + 1)] - values[outliers]);
        }

        return new FeatureScale(axes, low, FeaturePlane.MaxFeature / (widest > 1e-30f ? widest : 1));
    }

    /// <summary>Pixels that are marked, or not finite, are <see cref="FeaturePlane.Missing"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FeaturePlane Read(Image image, Image? marks, JointGuide? joints)
    {
        var values = new uint[image.Size.Area];
        var most = new Vector4(FeaturePlane.MaxFeature);
        for (var y = 0; y < image.Height; y++)
        {
            var guide = GuideRow(image, y);
            var row = values.AsSpan(y * image.Width, image.Width);
            var marked = marks is null ? [] : marks.Row(y);
            foreach (ref var value in guide)
            {
                value = Vector4.Clamp((value - Low) * Gain, Vector4.Zero, most);
            }

            joints?.AddTo(y, guide);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = x < marked.Length && marked[x] != Site.Kept ? FeaturePlane.Missing : Quad.Pack(guide[x]);
            }

            var samples = image.Format.SampleType == SampleType.Float32 ? image.Row<float>(y) : [];
            for (var i = 0; i < samples.Length; i++)
            {
                if (!float.IsFinite(samples[i]))
                {
                    row[i / image.Format.Channels] = FeaturePlane.Missing;
                }
            }
        }

        return new FeaturePlane(image.Size, values);
    }

    private static List<byte> Sample(Image image, Image? marks)
    {
        var (samples, bytes) = (new List<byte>(), image.Format.BytesPerPixel);
        var stride = 1 + (int)Math.Sqrt(image.Size.Area / SampledPixels);
        for (var y = 0; y < image.Height; y += stride)
        {
            for (var x = 0; x < image.Width; x += stride)
            {
                if (marks is null || marks.Row(y)[x] == Site.Kept)
                {
                    samples.AddRange(image.Row(y).Slice(x * bytes, bytes));
                }
            }
        }

        return samples;
    }

    /// <summary>A row at a time, since the guide of a whole 8K image takes a gigabyte.</summary>
    private Span<Vector4> GuideRow(Image image, int y) =>
        Appearance.Of(image.Crop(new Window(0, y, image.Width, 1)), Axes).Row<Vector4>(0);
}
