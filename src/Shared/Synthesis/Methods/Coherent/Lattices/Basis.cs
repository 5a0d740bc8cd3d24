namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>
/// The two vectors whose whole multiples make up a lattice: the sides of its cell, or its waves. Courses repeat in one
/// direction only, and have zero for the second.
/// </summary>
internal readonly record struct Basis(Pair First, Pair Second)
{
    public const double Cycle = 1L << 32;

    public bool IsCourses => Second.X == 0 && Second.Y == 0;

    /// <summary>The waves of a cell, or the cell of waves: a wave has a cycle along its own side alone.</summary>
    public Basis Dual => IsCourses
        ? new(First * (1 / First.Dot(First)), default)
        : new Basis(new Pair(Second.Y, -Second.X), new Pair(-First.Y, First.X)) * (1 / First.Cross(Second));

    public static Basis operator *(Basis basis, double factor) => new(basis.First * factor, basis.Second * factor);

    /// <summary>A phase with 2³² to the cycle, so that sums and differences wrap by themselves.</summary>
    public static int Fixed(double phase) => (int)(long)(phase * Cycle);

    /// <summary>The product of each vector with another: the phases of waves at a pixel.</summary>
    public Pair Dot(Pair other) => new(First.Dot(other), Second.Dot(other));

    /// <summary>So many of each vector.</summary>
    public Pair Combine(Pair counts) => (First * counts.X) + (Second * counts.Y);

    /// <summary>The shortest basis of the same lattice, the shorter vector first (Lagrange's reduction).</summary>
    public Basis Reduced()
    {
        var (shorter, longer) = (First, Second);
        while (!IsCourses)
        {
            longer -= shorter * Math.Round(shorter.Dot(longer) / shorter.Dot(shorter));
            if (!(longer.Length < shorter.Length))
            {
                break;
            }

            (shorter, longer) = (longer, shorter);
        }

        return new Basis(shorter, longer);
    }

    public override string ToString() => $"{First} {Second}";
}
