using System.Diagnostics;
using MathNet.Numerics.Statistics;
using TexCluster.Bench.Reporting;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Options;
using TexCluster.Transport.Randomness;

namespace TexCluster.Bench.Suites;

/// <summary>How well filled holes match their surroundings, beside what was there, and how the time grows.</summary>
internal sealed class FillSuite : ISuite
{
    private const int HoleSide = 96, BandWidth = 32;

    private static readonly int[] Sides = [1024, 4096, 8192];

    public string Name => "fill";

    public void Run(Setup setup, TextWriter report)
    {
        var images = QualitySuite.ImagesIn(setup.Folder).Select(QualitySuite.Read).ToList();
        report.WriteLine($"Mean (least to most) over {images.Count} exemplars. Both figures are best at 1.\n");
        var table = new MarkdownTable(report, "Region", "Pixels", "Step at its border", "Sharpness inside");
        Compare(table, "centred hole", images, size => Square(size, HoleSide / setup.Shrink), wraps: false);
        Compare(table, "edge band", images, size => Mask.EdgeBand(size, BandWidth / setup.Shrink), wraps: true);

        report.WriteLine();
        table = new MarkdownTable(report, "Image", $"{HoleSide}² hole", "Hole of ¼ of the side", "Band of ¹⁄₁₆");
        foreach (var side in Sides.Select(setup.Side))
        {
            var image = Mosaic(QualitySuite.Read(setup.Exemplar), side);
            table.Row(
                $"{side}²",
                Time(setup, image, Square(image.Size, HoleSide / setup.Shrink), wraps: false),
                Time(setup, image, Square(image.Size, side / 4), wraps: false),
                Time(setup, image, Mask.EdgeBand(image.Size, side / 16), wraps: true));
        }
    }

    private static void Compare(MarkdownTable table, string name, List<Image> images, Func<Size, Mask> mask, bool wraps)
    {
        var filled = images.ConvertAll(image => Fill(image, mask(image.Size), wraps));
        foreach (var (state, set) in new[] { ("as they were", images), ("filled", filled) })
        {
            var figures = set.ConvertAll(image => Measure(image, mask(image.Size)));
            table.Row(
                name, state, Summary(figures.Select(one => one.Border)), Summary(figures.Select(one => one.Inside)));
        }
    }

    private static string Summary(IEnumerable<double> values) =>
        $"{values.Average():F2} ({values.Min():F2} to {values.Max():F2})";

    /// <summary>Mean absolute steps between neighbours, across the border and inside, each over that outside.</summary>
    private static (double Border, double Inside) Measure(Image image, Mask mask)
    {
        var (sums, counts) = (new double[3], new long[3]);
        for (var y = 1; y < image.Height; y++)
        {
            for (var x = 1; x < image.Width; x++)
            {
                foreach (var (otherX, otherY) in new[] { (x - 1, y), (x, y - 1) })
                {
                    var marked = (mask[x, y] ? 1 : 0) + (mask[otherX, otherY] ? 1 : 0);
                    counts[marked]++;
                    for (var channel = 0; channel < image.Format.Channels; channel++)
                    {
                        sums[marked] += Math.Abs(
                            RawSamples.At(image, x, y, channel) - RawSamples.At(image, otherX, otherY, channel));
                    }
                }
            }
        }

        var outside = sums[0] / counts[0];
        return (sums[1] / counts[1] / outside, sums[2] / counts[2] / outside);
    }

    private static string Time(Setup setup, Image image, Mask hole, bool wraps)
    {
        var seconds = Enumerable.Range(0, setup.Repeats).Select(_ =>
        {
            var clock = Stopwatch.StartNew();
            Fill(image, hole, wraps);
            return clock.Elapsed.TotalSeconds;
        });
        return $"{seconds.Median():F1} s";
    }

    private static Image Fill(Image image, Mask hole, bool wraps)
    {
        using var executor = new LocalExecutor(Setup.Threads, new Progress<StageProgress>(), default);
        var exemplar = new Exemplar("an exemplar", image);
        return HoleFilling.FillAsync(exemplar, hole, null, wraps, Revisions.Newest, Rng.FromSeed(0), executor)
            .GetAwaiter().GetResult();
    }

    private static Mask Square(Size size, int side)
    {
        var marks = new Image(size, Mask.Format);
        side = Math.Min(side, Math.Min(size.Width, size.Height) / 2);
        for (var y = 0; y < side; y++)
        {
            marks.Row(((size.Height - side) / 2) + y).Slice((size.Width - side) / 2, side).Fill(Mask.Marked);
        }

        return new Mask(marks);
    }

    /// <summary>Random pieces of the exemplar, since in an exact repeat one patch would fill any hole.</summary>
    private static Image Mosaic(Image exemplar, int side)
    {
        var (mosaic, bytes) = (new Image(new Size(side, side), exemplar.Format), exemplar.Format.BytesPerPixel);
        var piece = (Math.Min(exemplar.Width, exemplar.Height) + 1) / 2;
        for (var y = 0; y < side; y++)
        {
            for (var x = 0; x < side; x += piece)
            {
                var rng = Rng.FromSeed(0).For(x).For(y / piece);
                exemplar.Row(rng.Below(0, piece) + (y % piece))
                    .Slice(rng.Below(1, piece) * bytes, Math.Min(piece, side - x) * bytes)
                    .CopyTo(mosaic.Row(y)[(x * bytes)..]);
            }
        }

        return mosaic;
    }
}
