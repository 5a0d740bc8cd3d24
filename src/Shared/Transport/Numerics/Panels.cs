using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TexCluster.Transport.Numerics;

/// <summary>
/// The affine functions f_j(x) = bias_j + x·y_j, laid out for <see cref="Gemm"/>: in panels of 32 functions, one
/// dimension after another. Dimensions that are zero throughout a panel's start or end are skipped, so a triangular
/// matrix costs half. It is immutable.
/// </summary>
internal sealed class Panels
{
    public const int Width = 32;

    private const int CacheLine = 64;

    /// <summary>Pinned, so that it can be aligned: a 512-bit load across two cache lines costs two.</summary>
    private readonly float[] values;
    private readonly int origin;
    private readonly (int First, int Count)[] extents;

    /// <param name="vectors">The y_j, one after another.</param>
    /// <param name="bias">One for each y_j, or none for zeros.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Panels(ReadOnlySpan<float> vectors, int dimension, ReadOnlySpan<float> bias = default)
    {
        (Count, Dimension) = (vectors.Length / dimension, dimension);
        extents = new (int, int)[(Count + Width - 1) / Width];
        values = GC.AllocateArray<float>(checked((extents.Length * PanelLength) + CacheLine), pinned: true);
        origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(values, 0) & (CacheLine - 1))
            / sizeof(float);
        for (var panel = 0; panel < extents.Length; panel++)
        {
            var packed = values.AsSpan(origin + (panel * PanelLength), PanelLength);
            var (first, end) = (dimension, 0);
            for (var lane = 0; lane < Width; lane++)
            {
                // A lane past the last function never wins an arg-min.
                var j = (panel * Width) + lane;
                packed[lane] = j >= Count ? float.PositiveInfinity : bias.IsEmpty ? 0 : bias[j];
                var vector = j < Count ? vectors.Slice(j * dimension, dimension) : [];
                for (var k = 0; k < vector.Length; k++)
                {
                    packed[((k + 1) * Width) + lane] = vector[k];
                }

                if (vector.IndexOfAnyExcept(0f) is >= 0 and var start)
                {
                    (first, end) = (Math.Min(first, start), Math.Max(end, vector.LastIndexOfAnyExcept(0f) + 1));
                }
            }

            extents[panel] = end > first ? (first, end - first) : (0, 0);
        }
    }

    public int Count { get; }

    public int Dimension { get; }

    public int PanelCount => extents.Length;

    private int PanelLength => (Dimension + 1) * Width;

    /// <summary>The functions |x − y_j|² − |x|² − v_j, whose least is the Laguerre cell of x.</summary>
    /// <param name="potentials">The v_j, or none for plain nearest neighbours.</param>
    public static Panels OfDistances(Points sites, ReadOnlySpan<float> potentials = default)
    {
        var doubled = new float[sites.Values.Length];
        var bias = new float[sites.Count];
        for (var j = 0; j < bias.Length; j++)
        {
            var site = sites[j];
            var norm = 0.0;
            for (var k = 0; k < site.Length; k++)
            {
                norm += (double)site[k] * site[k];
                doubled[(j * site.Length) + k] = -2 * site[k];
            }

            bias[j] = (float)(potentials.IsEmpty ? norm : norm - potentials[j]);
        }

        return new Panels(doubled, sites.Dimension, bias);
    }

    /// <summary>The dimensions of a panel that are not all zero.</summary>
    public (int First, int Count) ExtentOf(int panel) => extents[panel];

    /// <summary>A panel's 32 biases, which its 32 weights of each dimension follow.</summary>
    public ref readonly float StartOf(int panel) => ref values[origin + (panel * PanelLength)];
}
