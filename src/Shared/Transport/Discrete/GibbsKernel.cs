using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Discrete;

/// <summary>
/// The state of Sinkhorn's iteration: the plan u_i K_ij v_j, where K_ij is b_j exp((g_j − c_ij) / ε) over the largest
/// in its row. So no row underflows.
/// </summary>
internal sealed class GibbsKernel
{
    /// <summary>A scaling v_j stays within this factor of 1. One that would not is moved into g_j.</summary>
    private const float MaxScaling = 1e6f;

    /// <summary>Entries under e⁻⁵⁰ are 0, which keeps every product clear of the slow subnormal floats.</summary>
    private const float LeastExponent = -50;

    /// <summary>So many rows are summed in floats before they are added to doubles.</summary>
    private const int BlockRows = 8 * Gemm.TileRows;

    private readonly Cloud source, target;
    private readonly CancellationToken cancellation;
    private readonly float[] centre, entries, scalings;
    private readonly double[] potentials, arriving;
    private double epsilon;

    public GibbsKernel(Cloud source, Cloud target, CancellationToken cancellation)
    {
        // The costs come from products, which lose fewer digits near the origin.
        centre = Rows.ToSingle(target.Mean());
        (this.source, this.target, this.cancellation) = (Centred(source), Centred(target), cancellation);
        entries = GC.AllocateUninitializedArray<float>(source.Count * target.Count);
        scalings = [.. Enumerable.Repeat(1f, target.Count)];
        (potentials, arriving) = (new double[target.Count], new double[target.Count]);
    }

    /// <summary>The g_j with the scalings taken in.</summary>
    public double[] Potentials() => [.. potentials.Select((g, j) => g + (epsilon * PortableMath.Log(scalings[j])))];

    public void Rebuild(double newEpsilon)
    {
        Potentials().CopyTo(potentials, 0);
        Array.Fill(scalings, 1);
        epsilon = newEpsilon;

        var discounts = potentials.Select((g, j) => (float)(g + (epsilon * PortableMath.Log(target.Weights[j]))));
        var costs = Panels.OfDistances(target.Points, [.. discounts]);
        for (var top = 0; top < source.Count; top += BlockRows)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = Math.Min(BlockRows, source.Count - top);
            Gemm.Multiply(source.Points.Range(top, rows), costs, entries.AsSpan(top * target.Count));
            for (var i = top; i < top + rows; i++)
            {
                Exponentiate(Row(i), (float)Math.Min(1 / epsilon, float.MaxValue));
            }
        }
    }

    /// <summary>Sets u so that each source sends its mass, and sums the columns in the same pass over K.</summary>
    /// <returns>The total variation between what the targets receive and their weights.</returns>
    public double MatchSources()
    {
        var sums = new float[target.Count];
        Array.Clear(arriving);
        for (var top = 0; top < source.Count; top += BlockRows)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var i = top; i < Math.Min(top + BlockRows, source.Count); i++)
            {
                Rows.AddScaled(sums, Row(i), (float)(source.Weights[i] / Rows.Dot(Row(i), scalings)));
            }

            for (var j = 0; j < sums.Length; j++)
            {
                (arriving[j], sums[j]) = (arriving[j] + sums[j], 0);
            }
        }

        return arriving.Select((mass, j) => Math.Abs((mass * scalings[j]) - target.Weights[j])).Sum() / 2;
    }

    /// <summary>Sets v so that each target receives its weight, or as near to that as one step may go.</summary>
    public void MatchTargets()
    {
        var strained = false;
        for (var j = 0; j < scalings.Length; j++)
        {
            var wanted = target.Weights[j] > 0 ? (float)(target.Weights[j] / arriving[j]) : 1;
            scalings[j] = Math.Clamp(wanted, 1 / MaxScaling, MaxScaling);
            strained |= scalings[j] != wanted;
        }

        if (strained)
        {
            Rebuild(epsilon);
        }
    }

    /// <summary>The plan's cost, and its conditional means.</summary>
    public (double Cost, Points Images) Summarize()
    {
        var (images, cost) = (Points.Allocate(source.Count, centre.Length), 0.0);
        var (distances, costs) = (Panels.OfDistances(target.Points), new float[target.Count]);
        for (var i = 0; i < source.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Gemm.Multiply(source.Points[i], distances, costs);
            var (total, own) = (Rows.Dot(Row(i), scalings), Rows.SquaredNorm(source.Points[i]));
            foreach (var (j, share) in Shares(i, total))
            {
                cost += source.Weights[i] * share * Math.Max(0, own + costs[j]);
                Rows.AddScaled(images[i], target.Points[j], share);
            }

            Rows.AddScaled(images[i], centre, 1f);
        }

        return (cost, images);
    }

    /// <summary>Turns costs c into exp((least − c) × sharpness).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Exponentiate(Span<float> row, float sharpness)
    {
        var least = float.PositiveInfinity;
        foreach (var cost in row)
        {
            least = cost < least ? cost : least;
        }

        var wide = MemoryMarshal.Cast<float, Vector256<float>>(row);
        foreach (ref var costs in wide)
        {
            costs = Exp((Vector256.Create(least) - costs) * sharpness);
        }

        foreach (ref var cost in row[(wide.Length * Vector256<float>.Count)..])
        {
            cost = Exp(Vector256.Create((least - cost) * sharpness)).ToScalar();
        }
    }

    /// <summary>eˣ for x ≤ 0, within 10⁻⁷ (1 + |x|) of itself, by arithmetic that every machine does alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Exp(Vector256<float> x)
    {
        const float Ln2 = 0.69314718f;
        const int MantissaBits = 23;
        var twos = Vector256.Round(x * (1 / Ln2));
        var (rest, one) = (x - (twos * Ln2), Vector256<float>.One);
        var series = one + (rest * (1f / 5) * (one + (rest * (1f / 6))));
        series = one + (rest * (1f / 3) * (one + (rest * (1f / 4) * series)));
        series = one + (rest * (one + (rest * (1f / 2) * series)));
        var scaled = (series.AsInt32() + (Vector256.ConvertToInt32(twos) << MantissaBits)).AsSingle();
        return scaled & Vector256.GreaterThan(x, Vector256.Create(LeastExponent));
    }

    private IEnumerable<(int Target, float Share)> Shares(int i, float total)
    {
        for (var j = 0; j < scalings.Length; j++)
        {
            if (entries[(i * scalings.Length) + j] is > 0 and var entry)
            {
                yield return (j, entry * scalings[j] / total);
            }
        }
    }

    private Span<float> Row(int i) => entries.AsSpan(i * target.Count, target.Count);

    private Cloud Centred(Cloud cloud) => cloud with { Points = cloud.Points.About(centre) };
}
