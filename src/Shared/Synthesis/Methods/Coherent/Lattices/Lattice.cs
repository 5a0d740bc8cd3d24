using System.Globalization;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>How an exemplar repeats. docs/lattices.md describes it.</summary>
/// <param name="Waves">In cycles a pixel. Two places look alike where both waves have the same phase.</param>
/// <param name="Drift">How far a real texture strays from those waves.</param>
/// <param name="Exposure">
/// For courses, how much a cut would show at each of equal steps of their phase. Empty for cells.
/// </param>
internal sealed record Lattice(Basis Waves, Drift Drift, byte[] Exposure)
{
    /// <summary>A shorter cell cannot be told from its alias.</summary>
    public const int MinCell = 2;

    /// <summary>The phases at a point of the exemplar, in cycles.</summary>
    public Pair PhasesAt(Pair point) => Waves.Dot(point) + Drift.At(point);

    /// <summary>Whether a cell is neither too fine for pixels nor too large to be seen whole in an exemplar.</summary>
    public static bool Suits(Basis cell, Size exemplar) =>
        Suits(cell.First, exemplar) && (cell.IsCourses || Suits(cell.Second, exemplar));

    /// <summary>The cell as <c>--lattice</c> takes it.</summary>
    public static string TextOf(Lattice? lattice) => lattice?.Waves.Dual switch
    {
        null => LatticeChoice.NoneWord,
        { IsCourses: true } cell => TextOf(cell.First),
        { } cell => $"{TextOf(cell.First)},{TextOf(cell.Second)}",
    };

    private static bool Suits(Pair side, Size exemplar) =>
        side.Length >= MinCell && Math.Abs(side.X) <= exemplar.Width && Math.Abs(side.Y) <= exemplar.Height;

    /// <summary>To a tenth of a pixel, turned so as not to start with a minus sign.</summary>
    private static string TextOf(Pair side)
    {
        var tenths = (side * 10).Rounded;
        var sign = tenths.X < 0 || (tenths.X == 0 && tenths.Y < 0) ? -1 : 1;
        return string.Create(
            CultureInfo.InvariantCulture, $"{sign * (int)tenths.X / 10.0},{sign * (int)tenths.Y / 10.0}");
    }
}
