using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Materials;

namespace TexCluster.Synthesis.Methods.Coherent.Training;

/// <summary>The four float channels that guide the match, whatever the exemplar has.</summary>
internal static class Appearance
{
    public static PixelFormat Format => new(FeatureMap.Channels, SampleType.Float32);

    public static Image Of(Image exemplar, Vector4[] axes)
    {
        var appearance = new Image(exemplar.Size, Format);
        var samples = new float[exemplar.Width * exemplar.Format.Channels];
        for (var y = 0; y < exemplar.Height; y++)
        {
            exemplar.ReadRow(y, samples);
            Project(samples, exemplar.Format.HasAlpha, axes, appearance.Row<Vector4>(y));
        }

        return appearance;
    }

    /// <summary>What each channel adds to the four: itself where there is room, else its principal parts.</summary>
    /// <param name="emphasis">A weight for each channel of a material, or none.</param>
    public static Vector4[] AxesOf(Image exemplar, float[] emphasis)
    {
        var axes = new Vector4[exemplar.Format.Channels];
        if (axes.Length > FeatureMap.Channels)
        {
            return PrincipalAxesOf(exemplar, emphasis);
        }

        for (var channel = 0; channel < axes.Length; channel++)
        {
            axes[channel][channel] = emphasis is [] ? 1 : emphasis[channel];
        }

        return axes;
    }

    /// <summary>The axes of the greatest variance first.</summary>
    public static Vector4[] PrincipalAxesOf(Image exemplar, float[] emphasis)
    {
        var axes = new Vector4[exemplar.Format.Channels];
        var palette = Palette.Fit([new Probe(exemplar).Pixels], Math.Min(axes.Length, FeatureMap.Channels), emphasis);
        for (var at = 0; at < palette.Axes.Length; at++)
        {
            axes[at % axes.Length][at / axes.Length] = palette.Axes[at];
        }

        return axes;
    }

    /// <summary>Colour is multiplied by alpha, since what cannot be seen should not steer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Project(ReadOnlySpan<float> samples, bool hasAlpha, Vector4[] axes, Span<Vector4> row)
    {
        var colours = hasAlpha ? axes.Length - 1 : axes.Length;
        for (var x = 0; x < row.Length; x++)
        {
            var pixel = samples.Slice(x * axes.Length, axes.Length);
            var sum = Vector4.Zero;
            for (var channel = 0; channel < colours; channel++)
            {
                sum += axes[channel] * Finite(pixel[channel]);
            }

            row[x] = hasAlpha ? (sum + axes[colours]) * Math.Clamp(Finite(pixel[colours]), 0, 1) : sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Finite(float sample) => Math.Abs(sample) <= FiniteSample.Max ? sample : 0;
}
