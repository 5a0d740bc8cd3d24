using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Mixtures;

/// <summary>x ↦ Linear x + Shift.</summary>
/// <param name="Linear">Square, row by row.</param>
internal sealed record AffineMap(float[] Linear, float[] Shift)
{
    private Panels? panels;

    /// <summary>
    /// Takes a point's offset from the source's mean to the weighted average of its images under Bures maps.
    /// </summary>
    public static AffineMap Toward(Gaussian source, Mixture targets)
    {
        var (linear, shift) = (new double[source.Covariance.Length], new double[source.Dimension]);
        for (var l = 0; l < targets.Weights.Length; l++)
        {
            Rows.AddScaled(linear, Bures.Map(source, targets.Components[l]), targets.Weights[l]);
            Rows.AddScaled(shift, targets.Components[l].Mean, targets.Weights[l]);
        }

        return new AffineMap(Rows.ToSingle(linear), Rows.ToSingle(shift));
    }

    public void Apply(ReadOnlySpan<float> points, Span<float> images) =>
        Gemm.Multiply(points, panels ??= new Panels(Linear, Shift.Length, Shift), images);
}
