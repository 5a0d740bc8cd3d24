using System.Numerics;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

/// <summary>
/// Measures how a reduced image strays from its waves. It folds the reduced image into one mean cell, moves each
/// block's phases toward that cell by a Gauss-Newton step, and repeats with a finer cell, which the last round has made
/// sharper.
/// </summary>
internal sealed class DriftFit
{
    private const int BlocksAcross = 16, MinBlock = 4;

    /// <summary>A block is fitted with those this far from it, which together are about a piece's size.</summary>
    private const int Reach = 2;

    /// <summary>The most that one round moves a phase, in bins: a slope says little about what lies further.</summary>
    private const double MaxMove = 1;

    private const int MinBins = 4, BinsPerPixel = 2;

    /// <summary>The least weight of a block, which may be unlike the cell only because it is far out of step.</summary>
    private const double MinTrust = 0.02;

    private static readonly int[] Rounds = [12, 24, 48, 64, 64];

    private readonly ReducedImage image;
    private readonly int block, columns, rows;

    /// <summary>For each pixel, its bin of the mean cell.</summary>
    private readonly int[] bins;

    private Basis waves;
    private Pair[] drift;

    private DriftFit(ReducedImage image, Basis waves)
    {
        (this.image, this.waves, bins) = (image, waves, new int[image.Pixels.Length]);
        block = Math.Max(MinBlock, (int)Math.Ceiling(Math.Sqrt(bins.Length) / BlocksAcross));
        (columns, rows) = ((image.Width + block - 1) / block, (image.Height + block - 1) / block);
        drift = new Pair[columns * rows];
    }

    /// <param name="waves">In cycles a pixel of the reduced image.</param>
    /// <param name="corrects">Whether a steady drift is taken as an error in the waves, and moved into them.</param>
    public static Lattice Run(ReducedImage image, Basis waves, bool corrects)
    {
        var fit = new DriftFit(image, waves);
        foreach (var most in Rounds)
        {
            var cell = fit.waves.Dual;
            var (across, down) = (BinsAlong(cell.First, most), cell.IsCourses ? 1 : BinsAlong(cell.Second, most));
            var evidence = fit.Align(fit.Fold(across, down), across, down);
            if (corrects)
            {
                fit.Level(evidence);
            }
        }

        return new Lattice(
            fit.waves * (1.0 / image.Step),
            new Drift(fit.block * image.Step, fit.columns, fit.drift),
            waves.IsCourses ? fit.Exposure() : []);
    }

    private static int BinsAlong(Pair side, int most) => Math.Clamp((int)(side.Length * BinsPerPixel), MinBins, most);

    private static uint Fixed(double phase) => (uint)Basis.Fixed(phase);

    private static double Total(Vector4 value) => Quad.Total(value);

    /// <summary>The mean of the pixels in each bin of phases.</summary>
    private Vector4[] Fold(int across, int down)
    {
        var (cell, counts) = (new Vector4[across * down], new int[across * down]);
        var (firstStep, secondStep) = (Fixed(waves.First.X), Fixed(waves.Second.X));
        for (var y = 0; y < image.Height; y++)
        {
            for (var left = 0; left < image.Width; left += block)
            {
                var phases = waves.Dot(new Pair(left + 0.5, y + 0.5)) + drift[(y / block * columns) + (left / block)];
                var (first, second) = (Fixed(phases.X), Fixed(phases.Y));
                var end = (y * image.Width) + Math.Min(image.Width, left + block);
                for (var at = (y * image.Width) + left; at < end; at++, first += firstStep, second += secondStep)
                {
                    var bin = ((int)((long)second * down >> 32) * across) + (int)((long)first * across >> 32);
                    bins[at] = bin;
                    cell[bin] += image.Pixels[at];
                    counts[bin]++;
                }
            }
        }

        for (var bin = 0; bin < cell.Length; bin++)
        {
            cell[bin] /= Math.Max(1, counts[bin]);
        }

        return cell;
    }

    private byte[] Exposure()
    {
        var steps = BinsAlong(waves.Dual.First * (1.0 / BinsPerPixel), Rounds[^1]);
        Fold(steps, 1);
        return CourseProfile.Exposure(image, waves.First, bins, steps);
    }

    /// <returns>How much each block says about its own phases.</returns>
    private double[] Align(Vector4[] cell, int across, int down)
    {
        var (alongFirst, alongSecond) = (new Vector4[cell.Length], new Vector4[cell.Length]);
        for (var bin = 0; bin < cell.Length; bin++)
        {
            var (column, start) = (bin % across, bin / across * across);
            var (before, after) = (start + ((column + across - 1) % across), start + ((column + 1) % across));
            var (above, below) = ((bin + cell.Length - across) % cell.Length, (bin + across) % cell.Length);
            alongFirst[bin] = (cell[after] - cell[before]) * (across / 2f);
            alongSecond[bin] = (cell[below] - cell[above]) * (down / 2f);
        }

        var (fits, pulls) = (new LeastSquares[drift.Length], new Pair[drift.Length]);
        for (var at = 0; at < drift.Length; at++)
        {
            fits[at] = Compare(at, cell, alongFirst, alongSecond, out pulls[at]);
        }

        var (moved, evidence) = (new Pair[drift.Length], new double[drift.Length]);
        for (var at = 0; at < drift.Length; at++)
        {
            evidence[at] = fits[at].XX + fits[at].YY;
            var move = MoveOf(at, fits, pulls);
            var inBins = new Pair(move.X * across, move.Y * down).Length;
            moved[at] = drift[at] + (move * (MaxMove / Math.Max(MaxMove, inBins)));
        }

        drift = moved;
        return evidence;
    }

    /// <summary>
    /// The normal equations for the shift of one block, which may also be lighter or darker. They count for less where
    /// it is unlike the cell, so that a stain or another material does not bend the courses around it.
    /// </summary>
    private LeastSquares Compare(int index, Vector4[] cell, Vector4[] alongFirst, Vector4[] alongSecond, out Pair pull)
    {
        var (left, top) = (index % columns * block, index / columns * block);
        var (width, height) = (Math.Min(block, image.Width - left), Math.Min(block, image.Height - top));
        Vector4 u = default, v = default, e = default, uu = default, uv = default, vv = default;
        Vector4 ue = default, ve = default, ee = default, c = default, cc = default;
        for (var y = top; y < top + height; y++)
        {
            for (int at = (y * image.Width) + left, end = at + width; at < end; at++)
            {
                var first = alongFirst[bins[at]];
                var second = alongSecond[bins[at]];
                var expected = cell[bins[at]];
                var error = image.Pixels[at] - expected;
                u += first;
                v += second;
                e += error;
                uu += first * first;
                uv += first * second;
                vv += second * second;
                ue += first * error;
                ve += second * error;
                ee += error * error;
                c += expected;
                cc += expected * expected;
            }
        }

        float count = width * height;
        var (pattern, misfit) = (Total(cc - (c * c / count)), Total(ee - (e * e / count)));
        var trust = pattern > 0 ? Math.Max(MinTrust, 1 - (misfit / pattern)) : MinTrust;
        pull = new Pair(Total(ue - (u * e / count)), Total(ve - (v * e / count))) * trust;
        return new LeastSquares(Total(uu - (u * u / count)), Total(uv - (u * v / count)), Total(vv - (v * v / count)))
            * trust;
    }

    /// <summary>The change in a block's phases that would best suit all the blocks around it.</summary>
    private Pair MoveOf(int index, LeastSquares[] fits, Pair[] pulls)
    {
        var (column, row) = (index % columns, index / columns);
        var (fit, pull) = (default(LeastSquares), default(Pair));
        for (var y = Math.Max(0, row - Reach); y <= Math.Min(rows - 1, row + Reach); y++)
        {
            for (var x = Math.Max(0, column - Reach); x <= Math.Min(columns - 1, column + Reach); x++)
            {
                var at = (y * columns) + x;
                var weight = (Reach + 1 - Math.Abs(x - column)) * (Reach + 1 - Math.Abs(y - row));
                fit += fits[at] * weight;
                pull += (pulls[at] + fits[at].Times(drift[at] - drift[index])) * weight;
            }
        }

        return fit.Solve(pull);
    }

    /// <summary>Moves the plane that best fits the drift, where there is evidence of it, into the waves.</summary>
    private void Level(double[] evidence)
    {
        var (moment, total) = (default(Pair), double.Epsilon);
        for (var at = 0; at < drift.Length; at++)
        {
            moment += FromMiddle(at) * evidence[at];
            total += evidence[at];
        }

        var fit = default(LeastSquares);
        Pair first = default, second = default, centre = new(moment.X / total, moment.Y / total);
        for (var at = 0; at < drift.Length; at++)
        {
            var away = FromMiddle(at) - centre;
            fit += LeastSquares.Of(away) * evidence[at];
            first += away * (drift[at].X * evidence[at]);
            second += away * (drift[at].Y * evidence[at]);
        }

        var slopes = new Basis(fit.Solve(first), fit.Solve(second));
        waves = new Basis(waves.First + slopes.First, waves.Second + slopes.Second);
        for (var at = 0; at < drift.Length; at++)
        {
            drift[at] -= slopes.Dot(FromMiddle(at));
        }
    }

    private Pair FromMiddle(int index) =>
        new Pair((index % columns) - ((columns - 1) / 2.0), (index / columns) - ((rows - 1) / 2.0)) * block;
}
