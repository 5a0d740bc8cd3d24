using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Spectra;

namespace TexCluster.Synthesis.Scoring.Measures;

/// <summary>
/// Sixteen patches, one in each lane, in the orthonormal cosine basis over x, y and channel. That keeps distances
/// as they are, but gathers most of each into a few coefficients.
/// </summary>
internal sealed class PatchBlock(int channels)
{
    public const int Side = 7;

    public const int Lanes = 16;

    private static readonly float[] SpatialBasis = BasisOf(Side);

    private readonly float[] channelBasis = BasisOf(channels);
    private readonly Vector512<float>[] samples = new Vector512<float>[Side * Side * channels];
    private readonly Vector512<float>[] coefficients = new Vector512<float>[Side * Side * channels];

    public int Dimension => samples.Length;

    public static bool FitsIn(Levels image) => image.Width >= Side && image.Height >= Side;

    /// <summary>
    /// The coefficients of the patches whose corners run rightwards from (left, top), valid until the next call.
    /// Lanes that would leave the image repeat the row's last patch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Vector512<float>> Run(Levels image, int left, int top)
    {
        var lastLane = image.Width - Side - left;
        var lanes = Vector512.Min(Vector512<int>.Indices, Vector512.Create(lastLane));
        Span<float> padded = stackalloc float[Lanes + Side - 1];
        for (var line = 0; line < channels * Side; line++)
        {
            var row = image.Row(line / Side, top + (line % Side))[left..];
            row[..Math.Min(row.Length, padded.Length)].CopyTo(padded);
            for (var x = 0; x < Side; x++)
            {
                var run = Vector512.Create<float>(padded[x..]);
                samples[(line * Side) + x] = lastLane >= Lanes - 1 ? run : Vector512.Shuffle(run, lanes);
            }
        }

        return Transform();
    }

    /// <summary>The coefficients of up to sixteen patches at any corners, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Vector512<float>> Scattered(Levels image, ReadOnlySpan<(int X, int Y)> corners)
    {
        var values = MemoryMarshal.Cast<Vector512<float>, float>(samples.AsSpan());
        for (var lane = 0; lane < corners.Length; lane++)
        {
            for (var line = 0; line < channels * Side; line++)
            {
                var row = image.Row(line / Side, corners[lane].Y + (line % Side));
                for (var x = 0; x < Side; x++)
                {
                    values[(((line * Side) + x) * Lanes) + lane] = row[corners[lane].X + x];
                }
            }
        }

        return Transform();
    }

    /// <summary>The DCT-II matrix, one frequency a row.</summary>
    private static float[] BasisOf(int length)
    {
        var basis = new float[length * length];
        for (var i = 0; i < basis.Length; i++)
        {
            var (frequency, position) = Math.DivRem(i, length);
            basis[i] = CosineBasis.At(frequency, position, length);
        }

        return basis;
    }

    /// <summary>Applies a basis along the axis whose neighbours lie a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rotate(Vector512<float>[] from, Vector512<float>[] to, float[] basis, int length, int stride)
    {
        for (var slab = 0; slab < from.Length; slab += length * stride)
        {
            for (var frequency = 0; frequency < length; frequency++)
            {
                var weights = basis.AsSpan(frequency * length, length);
                for (var first = slab; first < slab + stride; first++)
                {
                    var sum = Vector512<float>.Zero;
                    for (var position = 0; position < weights.Length; position++)
                    {
                        sum += from[first + (position * stride)] * weights[position];
                    }

                    to[first + (frequency * stride)] = sum;
                }
            }
        }
    }

    private Vector512<float>[] Transform()
    {
        Rotate(samples, coefficients, SpatialBasis, Side, stride: 1);
        Rotate(coefficients, samples, SpatialBasis, Side, stride: Side);
        Rotate(samples, coefficients, channelBasis, channels, stride: Side * Side);
        return coefficients;
    }
}
