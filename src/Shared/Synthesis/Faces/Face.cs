using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Faces;

/// <summary>A region between joints, described by the moments of its core, which keeps a margin from them.</summary>
/// <param name="Core">The core's area.</param>
/// <param name="Width">With the margin, that of a rectangle with the core's variance. Likewise its height.</param>
/// <param name="Side">With the margin, that of a square with the core's area.</param>
/// <param name="Compactness">
/// The core's area over that of a parallelogram with its covariance: 1 for a brick, 1.05 for an ellipse, and less with
/// each step, bite or joint that ends inside it.
/// </param>
/// <param name="Fade">The standard deviation of the plane that fits its grey.</param>
/// <param name="IsCutAcross">Whether it reaches the picture's left or right edge, so its width is not known.</param>
/// <param name="IsBitten">Whether it borders on what is hidden, so its shape is not known.</param>
internal readonly record struct Face(
    int Core, double Width, double Height, double Side, double Compactness, double Fade, bool IsCutAcross,
    bool IsCutDown, bool IsBitten)
{
    public bool IsCut => IsCutAcross || IsCutDown;

    /// <param name="scale">The side of a pixel, in the unit of the margin and of the faces' lengths.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Face[] AllOf(Regions cores, int margin, Raster grey, bool[] hidden, double scale = 1)
    {
        var all = new Moments[cores.Count];
        foreach (var run in cores.Runs)
        {
            all[run.Region].Add(run, grey, hidden.AsSpan(run.Y * grey.Width, grey.Width));
        }

        return Array.ConvertAll(all, moments => moments.ToFace(margin, scale));
    }

    private struct Moments
    {
        /// <summary>The variance of a stretch of unit length, such as a pixel.</summary>
        private const double UnitVariance = 1.0 / 12;

        private double area, x, y, xx, xy, yy, g, gx, gy;
        private bool isCutAcross, isCutDown, isBitten;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Run run, Raster grey, ReadOnlySpan<bool> hidden)
        {
            var (length, middle, row) = ((double)run.Length, (run.Left + run.Right - 1) / 2.0, (double)run.Y);
            area += length;
            x += length * middle;
            y += length * row;
            xx += length * ((middle * middle) + (length * length * UnitVariance));
            xy += length * middle * row;
            yy += length * ((row * row) + UnitVariance);
            isCutAcross |= run.Left == 0 || run.Right == grey.Width;
            isCutDown |= run.Y == 0 || run.Y == grey.Height - 1;
            isBitten |= hidden[Math.Max(run.Left - 1, 0)] || hidden[Math.Min(run.Right, grey.Width - 1)];

            var values = grey.Row(run.Y);
            var (sum, moment) = (0.0, 0.0);
            for (var column = run.Left; column < run.Right; column++)
            {
                sum += values[column];
                moment += (double)values[column] * column;
            }

            (g, gx, gy) = (g + sum, gx + moment, gy + (sum * row));
        }

        public readonly Face ToFace(int margin, double scale)
        {
            var (across, down, both) = (Covariance(xx, x, x), Covariance(yy, y, y), Covariance(xy, x, y));
            var determinant = Math.Max((across * down) - (both * both), UnitVariance * UnitVariance);
            var (right, below) = (Covariance(gx, g, x), Covariance(gy, g, y));
            var explained = ((right * right * down) - (2 * right * below * both) + (below * below * across))
                / determinant;
            double LengthOf(double square) => (scale * Math.Sqrt(square)) + (2 * margin);
            return new Face(
                (int)area, LengthOf(across / UnitVariance), LengthOf(down / UnitVariance), LengthOf(area),
                area * UnitVariance / Math.Sqrt(determinant), Math.Sqrt(Math.Max(explained, 0)),
                isCutAcross || isBitten, isCutDown || isBitten, isBitten);
        }

        private readonly double Covariance(double products, double first, double second) =>
            (products - (first * second / area)) / area;
    }
}
