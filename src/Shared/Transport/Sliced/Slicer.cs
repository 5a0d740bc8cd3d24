using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Sliced;

/// <summary>
/// Projects clouds on a set of directions θ, and turns moves along them into moves of the points, by H⁺ θ with
/// H = Σ θθᵀ (Rabin et al. 2011, section 3.2). It is immutable.
/// </summary>
internal sealed class Slicer
{
    /// <summary>So many points' products stay in the first-level cache while they are transposed.</summary>
    private const int Block = 16 * Gemm.TileRows;

    /// <summary>Eigenvalues of H below this share of the largest are rounding errors of zero.</summary>
    private const double RankTolerance = 1e-9;

    private readonly Panels forward;
    private readonly Panels backward;

    /// <param name="duals">H⁺ θ for each direction.</param>
    private Slicer(Points directions, Points duals)
    {
        var transposed = new float[duals.Values.Length];
        Transpose(duals.Values, duals.Dimension, transposed, duals.Count, duals.Count, duals.Dimension);
        forward = new Panels(directions.Values, directions.Dimension);
        backward = new Panels(transposed, duals.Count);
    }

    public int Count => forward.Count;

    public int Dimension => forward.Dimension;

    /// <summary>For orthonormal directions H is a projector, and H⁺ θ = θ.</summary>
    public static Slicer OfOrthonormal(Points directions) => new(directions, directions);

    /// <summary>On <see cref="Directions.Random"/>. For k whole bases, H is k times the identity.</summary>
    public static Slicer Random(int count, int dimension, Rng rng)
    {
        var directions = Directions.Random(count, dimension, rng);
        var bases = Math.Max(1, count / dimension);
        return count < dimension || count % dimension == 0
            ? new(directions, directions with { Values = Array.ConvertAll(directions.Values, value => value / bases) })
            : Of(directions);
    }

    /// <summary>For any directions: too few or too many for a basis, oblique or repeated.</summary>
    public static Slicer Of(Points directions)
    {
        var dimension = directions.Dimension;
        double[] thetas = [.. directions.Values.Select(value => (double)value)];
        double[] ones = [.. Enumerable.Repeat(1.0, directions.Count)];
        var hessian = SymmetricEigen.Decompose(Matrices.SumOfSquares(thetas, ones, dimension));
        double[] inverted =
            [.. hessian.Values.Select(value => value > RankTolerance * hessian.Values[0] ? 1 / value : 0)];
        var pseudoInverse = Matrices.SumOfSquares(hessian.Vectors, inverted, dimension);
        return new(
            directions, new Points(dimension, Rows.ToSingle(Matrices.Product(thetas, pseudoInverse, dimension))));
    }

    /// <summary>The caller disposes of the result.</summary>
    public Slices Project(Points cloud)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cloud.Dimension, Dimension, nameof(cloud));
        var slices = new Slices(Count, cloud.Count);
        using var products = new Scratch(Block * Panels.Width);
        for (var top = 0; top < slices.Length; top += Block)
        {
            var rows = Math.Min(Block, slices.Length - top);
            for (var panel = 0; panel < forward.PanelCount; panel++)
            {
                var first = panel * Panels.Width;
                Gemm.MultiplyPanel(cloud.Range(top, rows), forward, panel, products.Span, Panels.Width);
                var target = slices.Values[((first * slices.Stride) + top)..];
                Transpose(
                    products.Span, Panels.Width, target, slices.Stride, rows, Math.Min(Panels.Width, Count - first));
            }
        }

        return slices;
    }

    /// <summary>The projections, each in rising order. The caller disposes of them.</summary>
    public Slices Sort(Points cloud)
    {
        var slices = Project(cloud);
        for (var direction = 0; direction < Count; direction++)
        {
            RadixSort.Sort(slices[direction]);
        }

        return slices;
    }

    /// <summary>Shifts each point by the least vector whose projections best fit its moves.</summary>
    /// <returns>The sum of the shifts' squared lengths.</returns>
    public double Move(Points cloud, Slices moves)
    {
        var stride = backward.PanelCount * Panels.Width;
        using var scratch = new Scratch(Block * (stride + Count));
        var shifts = scratch.Span[..(Block * stride)];
        var total = 0.0;
        for (var top = 0; top < moves.Length; top += Block)
        {
            var rows = Math.Min(Block, moves.Length - top);
            var byPoint = scratch.Span.Slice(shifts.Length, rows * Count);
            Transpose(moves.Values[top..], moves.Stride, byPoint, Count, Count, rows);
            for (var panel = 0; panel < backward.PanelCount; panel++)
            {
                Gemm.MultiplyPanel(byPoint, backward, panel, shifts[(panel * Panels.Width)..], stride);
            }

            total += Add(shifts, stride, cloud.Range(top, rows), Dimension);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Add(ReadOnlySpan<float> shifts, int stride, Span<float> points, int dimension)
    {
        const int LeastForVectors = 8;
        var total = 0.0;
        for (int from = 0, to = 0; to < points.Length; from += stride, to += dimension)
        {
            var shift = shifts.Slice(from, dimension);
            var point = points.Slice(to, shift.Length);
            if (dimension >= LeastForVectors)
            {
                Rows.AddScaled(point, shift, 1);
                total += Rows.SquaredNorm(shift);
                continue;
            }

            var squared = 0f;
            for (var k = 0; k < shift.Length; k++)
            {
                point[k] += shift[k];
                squared += shift[k] * shift[k];
            }

            total += squared;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(
        ReadOnlySpan<float> source, int sourceStride, Span<float> target, int targetStride, int rows, int columns)
    {
        ref var from = ref MemoryMarshal.GetReference(source[..(((rows - 1) * sourceStride) + columns)]);
        ref var to = ref MemoryMarshal.GetReference(target[..(((columns - 1) * targetStride) + rows)]);
        for (nint column = 0; column < columns; column++)
        {
            ref var line = ref Unsafe.Add(ref to, column * targetStride);
            for (nint row = 0, at = column; row < rows; row++, at += sourceStride)
            {
                Unsafe.Add(ref line, row) = Unsafe.Add(ref from, at);
            }
        }
    }
}
