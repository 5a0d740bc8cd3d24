using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent;

/// <summary>
/// An image as it is compared: four 7-bit features a pixel, so that distances are exact in any instruction set.
/// </summary>
internal sealed class FeatureMap
{
    public const int Channels = 4;

    /// <summary>Seven bits let two products sum in 16, and let a difference pass as signed or as unsigned.</summary>
    public const int MaxFeature = 127;

    /// <summary>The search reads whole blocks of places, so up to a row and this many pixels past the last.</summary>
    private const int Overreach = 16;

    private uint[]? pixels;

    /// <param name="features">An image in <see cref="Format"/>.</param>
    /// <param name="shift">How many times the picture was halved to give it.</param>
    public FeatureMap(Image features, int shift)
    {
        (Features, Shift) = (features, shift);
        Variance = VarianceOf(features);
    }

    public static PixelFormat Format => new(Channels, SampleType.UInt8);

    public Image Features { get; }

    public int Shift { get; }

    /// <summary>How many of the picture's pixels one of these spans.</summary>
    public int Step => 1 << Shift;

    public int Width => Features.Width;

    public int Height => Features.Height;

    /// <summary>The mean squared distance from the mean pixel, and at least 1.</summary>
    public float Variance { get; }

    /// <summary>The rows one after another, and then room for the search's overreach.</summary>
    public uint[] Pixels => pixels ??= Pad(Features);

    /// <summary>The features under a pixel of the picture, or under the nearest one inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Under(int x, int y) =>
        Features.Row<uint>(Math.Clamp(y >> Shift, 0, Height - 1))[Math.Clamp(x >> Shift, 0, Width - 1)];

    private static uint[] Pad(Image features)
    {
        var padded = new uint[(features.Width * (features.Height + 1)) + Overreach];
        for (var y = 0; y < features.Height; y++)
        {
            features.Row<uint>(y).CopyTo(padded.AsSpan(y * features.Width));
        }

        return padded;
    }

    private static float VarianceOf(Image features)
    {
        const int MostRows = 128;
        Span<long> sums = stackalloc long[Channels];
        var (squares, count) = (0L, 0L);
        for (var y = 0; y < features.Height; y += 1 + (features.Height / MostRows), count += features.Width)
        {
            var row = features.Row(y);
            for (var i = 0; i < row.Length; i++)
            {
                sums[i % Channels] += row[i];
                squares += row[i] * row[i];
            }
        }

        var variance = (double)squares / count;
        foreach (var sum in sums)
        {
            variance -= (double)sum / count * sum / count;
        }

        return (float)Math.Max(1, variance);
    }
}
