namespace TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

/// <summary>The symmetric matrix of the normal equations in two unknowns.</summary>
internal readonly record struct LeastSquares(double XX, double XY, double YY)
{
    public static LeastSquares operator +(LeastSquares a, LeastSquares b) => new(a.XX + b.XX, a.XY + b.XY, a.YY + b.YY);

    public static LeastSquares operator *(LeastSquares a, double weight) =>
        new(a.XX * weight, a.XY * weight, a.YY * weight);

    /// <summary>Of one equation with the given coefficients.</summary>
    public static LeastSquares Of(Pair row) => new(row.X * row.X, row.X * row.Y, row.Y * row.Y);

    public Pair Times(Pair unknowns) => new Basis(new Pair(XX, XY), new Pair(XY, YY)).Dot(unknowns);

    /// <summary>A slight ridge leaves at 0 whatever the equations do not decide.</summary>
    public Pair Solve(Pair right)
    {
        var ridge = (1e-6 * (XX + YY)) + 1e-30;
        return new Basis(new Pair(XX + ridge, XY), new Pair(XY, YY + ridge)).Dual.Combine(right);
    }
}
