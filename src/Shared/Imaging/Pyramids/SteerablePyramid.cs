using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Pyramids;

/// <summary>
/// A tight steerable frame for periodic images of any size: the high-pass residual, four orientations at each scale
/// from the finest, and the low-pass residual. The squares of the filters sum to one at every frequency, so synthesis
/// undoes analysis and energy is kept. Filters are made when first used, by arithmetic that is the same everywhere.
/// </summary>
internal sealed class SteerablePyramid
{
    public const int Orientations = 4;

    /// <summary>Σ cos⁶(θ − kπ/4) = 5/4 over the four orientations.</summary>
    private static readonly double AngularGain = Math.Sqrt(4.0 / 5);

    private static readonly (double X, double Y)[] Directions =
        [(1, 0), (Math.Sqrt(0.5), Math.Sqrt(0.5)), (0, 1), (-Math.Sqrt(0.5), Math.Sqrt(0.5))];

    private readonly Size size;
    private readonly Lazy<FrameFilter[]>[] rings;

    public SteerablePyramid(Size size, int scales)
    {
        this.size = size;
        rings =
            [.. Enumerable.Range(-1, scales + 2).Select(scale => new Lazy<FrameFilter[]>(() => Ring(scale, scales)))];
    }

    public FrameFilter this[int frame] =>
        frame == 0 ? rings[0].Value[0] : rings[1 + ScaleOf(frame)].Value[(frame - 1) % Orientations];

    public static int FramesOf(int scales) => (scales * Orientations) + 2;

    /// <summary>How many times a frame's sides are halved. The low-pass residual follows the last scale.</summary>
    public static int ScaleOf(int frame) => Math.Max(0, frame - 1) / Orientations;

    /// <summary>
    /// The share of the energy that lies below an edge: it falls smoothly from all at half of it to none.
    /// </summary>
    private static double Below(double radius, double edge)
    {
        var t = Math.Clamp((2 * radius / edge) - 1, 0, 1);
        return 1 - (t * t * (3 - (2 * t)));
    }

    /// <param name="scale">−1 for the high-pass residual, and <paramref name="scales"/> for the low-pass one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FrameFilter[] Ring(int scale, int scales)
    {
        var halvings = Math.Max(scale, 0);
        var own = new Size(((size.Width - 1) >> halvings) + 1, ((size.Height - 1) >> halvings) + 1);
        var (edge, keep) = (Math.ScaleB(0.5, -scale), Math.Sqrt((double)own.Area / size.Area));
        var isOriented = scale >= 0 && scale < scales;
        List<int> inImage = [], inFrame = [];
        List<float>[] gains = [.. Directions.Take(isOriented ? Orientations : 1).Select(_ => new List<float>())];
        for (var row = 0; row < own.Height; row++)
        {
            var v = row <= own.Height / 2 ? row : row - own.Height;
            for (var u = 0; u <= own.Width / 2; u++)
            {
                // In cycles a pixel. A ring ends below its own Nyquist frequency, so subsampling aliases nothing.
                var (x, y) = ((double)u / size.Width, (double)v / size.Height);
                var radius = Math.Sqrt((x * x) + (y * y));
                var share = (scale < 0 ? 1 : Below(radius, edge)) - (scale < scales ? Below(radius, edge / 2) : 0);
                if (share <= 0)
                {
                    continue;
                }

                inImage.Add(((v < 0 ? v + size.Height : v) * ((size.Width / 2) + 1)) + u);
                inFrame.Add((row * ((own.Width / 2) + 1)) + u);
                for (var k = 0; k < gains.Length; k++)
                {
                    var cosine = ((x * Directions[k].X) + (y * Directions[k].Y)) / radius;
                    gains[k].Add(
                        (float)(keep * Math.Sqrt(share) * (isOriented ? AngularGain * cosine * cosine * cosine : 1)));
                }
            }
        }

        var passband = new Passband(own, [.. inImage], [.. inFrame]);
        return Array.ConvertAll(gains, gain => new FrameFilter(passband, [.. gain], isOriented, size));
    }
}
