using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;

namespace TexCluster.Bench.Suites;

/// <summary>How sharp and how even the middle of a blend is, beside two naive blends of its ends.</summary>
internal sealed class MixSuite : ISuite
{
    private const int FullSide = 512, TimedSide = 2048, BlockSide = 16, MostPairs = 10;

    /// <summary>Keeps the logarithm of a flat block's gradient, and a flat texture's scatter, from vanishing.</summary>
    private const double Floor = 1e-6;

    private static readonly PixelFormat Colour = new(3, SampleType.Float32);

    private static readonly string[] Varied =
    [
        "moss-stones", "brick-rock", "pebbles-leaves", "bark-rust", "setts-grass", "tiles-paving", "fabric-weave",
        "sand-gravel", "marble-planks", "leather-rooftiles",
    ];

    public string Name => "mix";

    public void Run(Setup setup, TextWriter report)
    {
        var (side, pairs) = (setup.Side(FullSide), PairsIn(setup.Folder));
        report.WriteLine(
            $"Even blends at {side}². Contrast and gradient are over the mean of the two ends, and best at 1. Islands "
            + $"are the share of {BlockSide}² blocks that are nearer to an end than to the middle, and best at 0.\n");
        var table = new MarkdownTable(report, "Blend", "Contrast", "Gradient", "Islands");
        List<double[]> mixed = [], faded = [], tiled = [];
        foreach (var pair in pairs)
        {
            Image Draw(string weights)
            {
                Mix(setup, pair, side, weights).Measure();
                return CommonFormat.Convert(QualitySuite.Read(setup.Output), Colour, isLight: false);
            }

            var (first, second) = (Draw("1,0"), Draw("0,1"));
            mixed.Add(Measure(Draw("1,1"), first, second));
            faded.Add(Measure(Fade(first, second, (_, _) => 0.5f), first, second));
            tiled.Add(Measure(Fade(first, second, (x, y) => ((4 * x / side) + (4 * y / side)) % 2), first, second));
            Row(table, string.Join(", ", pair.Select(Path.GetFileNameWithoutExtension)), [mixed[^1]]);
        }

        Row(table, "mean", mixed);
        Row(table, "mean of cross-fades", faded);
        Row(table, "mean of chequerboards", tiled);

        var large = setup.Side(TimedSide);
        var times = Timing.Interleaved(
            setup.Repeats,
            Mix(setup, pairs[0], large, "1,1"),
            setup.Product.Synth(pairs[0][0], setup.Output, large, Setup.Threads));
        report.WriteLine(
            $"\nThe first pair at {large}² takes {times[0].Seconds:F2} s and {times[0].PeakMegabytes:F0} MB: "
            + $"{times[0].Seconds / times[1].Seconds:F1} times as long as `synth`.");
    }

    /// <summary>The <see cref="Varied"/> pairs if the folder has them, or else each image with the next.</summary>
    private static string[][] PairsIn(string folder)
    {
        var images = QualitySuite.ImagesIn(folder);
        var named = images.ToLookup(Path.GetFileNameWithoutExtension);
        string[][] varied = [.. Varied.Select(pair => pair.Split('-').SelectMany(name => named[name]).ToArray())];
        return varied.All(pair => pair.Length == 2)
            ? varied
            : [.. images.Take(MostPairs).Select((image, at) => new[] { image, images[(at + 1) % images.Length] })];
    }

    private static Invocation Mix(Setup setup, string[] pair, int side, string weights) => setup.Product.Command(
        Setup.Threads, ["mix", .. pair, "--weights", weights, "--size", $"{side}", "-o", setup.Output]);

    private static void Row(MarkdownTable table, string name, List<double[]> figures) =>
        table.Row([name, .. Enumerable.Range(0, 3).Select(at => $"{figures.Average(row => row[at]):F2}")]);

    private static Image Fade(Image first, Image second, Func<int, int, float> share)
    {
        var faded = new Image(first.Size, Colour);
        for (var y = 0; y < faded.Height; y++)
        {
            var row = faded.Row<float>(y);
            for (var at = 0; at < row.Length; at++)
            {
                row[at] = float.Lerp(first.Row<float>(y)[at], second.Row<float>(y)[at], share(at / 3, y));
            }
        }

        return faded;
    }

    private static double[] Measure(Image middle, Image first, Image second)
    {
        double Kept(Func<Image, double> figure) => 2 * figure(middle) / (figure(first) + figure(second));
        return
        [
            Kept(image => PixelsOf(Window.Whole(image.Size)).Select(at => Luma(image, at.X, at.Y)).StandardDeviation()),
            Kept(image => Gradient(image, Window.Whole(image.Size))),
            Islands(BlocksOf(middle), BlocksOf(first), BlocksOf(second)),
        ];
    }

    /// <summary>
    /// Fisher's discriminant puts the ends' blocks around 0 and 1. An island is a block below 1/4 or above 3/4.
    /// </summary>
    private static double Islands(Vector<double>[] middle, Vector<double>[] first, Vector<double>[] second)
    {
        static Vector<double> Mean(Vector<double>[] blocks) => blocks.Aggregate((a, b) => a + b) / blocks.Length;

        var (from, to) = (Mean(first), Mean(second));
        var scatter = first.Select(block => block - from).Concat(second.Select(block => block - to)).Aggregate(
            Matrix<double>.Build.DenseIdentity(from.Count) * Floor, (sum, gap) => sum + gap.OuterProduct(gap));
        var axis = scatter.Solve(to - from);
        return middle.Average(block => axis * (block - from) / (axis * (to - from)) is < 0.25 or > 0.75 ? 1.0 : 0);
    }

    /// <summary>Each block's mean colour, and the logarithm of its gradient.</summary>
    private static Vector<double>[] BlocksOf(Image image) =>
    [
        .. PixelsOf(new Window(0, 0, image.Width / BlockSide, image.Height / BlockSide))
            .Select(at => new Window(at.X * BlockSide, at.Y * BlockSide, BlockSide, BlockSide))
            .Select(block => Vector<double>.Build.Dense(4, channel => channel < 3
                ? PixelsOf(block).Average(at => image.Row<float>(at.Y)[(3 * at.X) + channel])
                : Math.Log(Floor + Gradient(image, block)))),
    ];

    /// <summary>The root mean square of the steps in luma to the right and down.</summary>
    private static double Gradient(Image image, Window area) => Math.Sqrt(
        PixelsOf(area with { Width = area.Width - 1, Height = area.Height - 1 }).Average(at =>
            Math.Pow(Luma(image, at.X + 1, at.Y) - Luma(image, at.X, at.Y), 2)
            + Math.Pow(Luma(image, at.X, at.Y + 1) - Luma(image, at.X, at.Y), 2)));

    private static double Luma(Image image, int x, int y)
    {
        var pixel = image.Row<float>(y)[(3 * x)..];
        return (0.299 * pixel[0]) + (0.587 * pixel[1]) + (0.114 * pixel[2]);
    }

    private static IEnumerable<(int X, int Y)> PixelsOf(Window area) =>
        Enumerable.Range(area.Y, area.Height).SelectMany(y => Enumerable.Range(area.X, area.Width).Select(x => (x, y)));
}
