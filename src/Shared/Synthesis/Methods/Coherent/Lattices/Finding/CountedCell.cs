using System.Numerics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

/// <summary>
/// Finds the bond of elements that the user has counted. It folds the image into one mean cell for each usual bond, and
/// takes the one whose mean cell keeps the most variance.
/// </summary>
internal static class CountedCell
{
    private const int Bins = 24;

    /// <summary>A cell of two courses holds any bond that alternates, so it must do this much better.</summary>
    private const double MinGain = 1.5;

    /// <summary>Joints lie at random where a cell adds less than this share to its courses alone.</summary>
    private const double MinShare = 0.1;

    /// <summary>How far each course is moved from the last, as a share of an element.</summary>
    private static readonly double[] Offsets = [0, 1 / 2.0, 1 / 3.0, 2 / 3.0, 1 / 4.0, 3 / 4.0];

    /// <returns>The cell in the exemplar's pixels. A count of 1 gives courses that run that way.</returns>
    public static Basis Find(ReducedImage image, Size exemplar, Size counts)
    {
        var right = new Pair((double)exemplar.Width / counts.Width, 0);
        var down = new Pair(0, (double)exemplar.Height / counts.Height);
        if (counts.Width == 1 || counts.Height == 1)
        {
            return new Basis(counts.Width == 1 ? down : right, default);
        }

        var (level, upright) = (Kept(image, new Basis(down, default)), Kept(image, new Basis(right, default)));
        var (along, across, plain) = level.All >= upright.All ? (right, down, level) : (down, right, upright);
        var (bond, kept) = Offsets.Select(offset => new Basis(along, across + (along * offset)))
            .Select(cell => (Cell: cell, Kept(image, cell).Along)).MaxBy(pair => pair.Along);
        var paired = new Basis(along, across * 2);
        var ofPairs = Kept(image, paired).Along;
        return Math.Max(kept, ofPairs) < MinShare * plain.All ? new Basis(across, default)
            : ofPairs > MinGain * kept && Lattice.Suits(paired, exemplar) ? paired
            : bond;
    }

    /// <summary>The mean cell's variance, and the part of it that lies along the first side.</summary>
    private static (double All, double Along) Kept(ReducedImage image, Basis cell)
    {
        // Alternate elements are folded apart. What their means have in common is free of noise.
        var (sums, counts) = (new Vector4[2, Bins, Bins], new int[2, Bins, Bins]);
        var waves = cell.Dual * image.Step;
        for (var at = 0; at < image.Pixels.Length; at++)
        {
            var phases = waves.Dot(new Pair((at % image.Width) + 0.5, (at / image.Width) + 0.5));
            var (half, row, column) = ((int)Math.Floor(phases.X) & 1, BinOf(phases.Y), BinOf(phases.X));
            sums[half, row, column] += image.Pixels[at];
            counts[half, row, column]++;
        }

        var (all, rows) = (0.0, 0.0);
        for (var row = 0; row < Bins; row++)
        {
            var (one, other, weight) = (Vector4.Zero, Vector4.Zero, 0);
            for (var column = 0; column < Bins; column++)
            {
                if (Math.Min(counts[0, row, column], counts[1, row, column]) is > 0 and var count)
                {
                    var first = sums[0, row, column] / counts[0, row, column];
                    var second = sums[1, row, column] / counts[1, row, column];
                    all += count * Product(first, second);
                    (one, other, weight) = (one + (first * count), other + (second * count), weight + count);
                }
            }

            rows += Product(one, other) / Math.Max(1, weight);
        }

        return (all, all - rows);
    }

    private static int BinOf(double phase) => Math.Min(Bins - 1, (int)((phase - Math.Floor(phase)) * Bins));

    private static double Product(Vector4 one, Vector4 other) =>
        ((double)Quad.SquaredLength(one + other) - Quad.SquaredLength(one - other)) / 4;
}
