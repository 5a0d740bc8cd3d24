using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>Why whole elements cannot follow a pair of maps.</summary>
internal enum Obstacle
{
    SmallCanvas,
    NoEnds,
    FineFrom,
    FineTo,
    RareLabel,
}

/// <summary>A guide for whole elements, or else what is in its way, and the label at fault if one is.</summary>
internal readonly record struct GuidedElements(ElementGuide? Guide, Obstacle Obstacle = default, int Label = 0);

/// <summary>Gives each element the labels that cover it in the exemplar, and from those its cost under each.</summary>
internal static class ElementLabels
{
    /// <summary>An element with more than this share in other labels is not one of that label's.</summary>
    private const double MaxForeign = 0.4;

    /// <summary>Elements must explain at least this much of how the labels vary over the exemplar.</summary>
    private const double MinExplained = 0.5;

    /// <summary>Elements this near the best all cost nothing, or a sloppy outline would leave just one.</summary>
    private const double Slack = 0.12, Gain = 2;

    /// <summary>The most of an area that may be laid with elements of another label.</summary>
    private const double MaxWrong = 0.15;

    private const int Probes = 1021, ExemplarProbes = 512;

    public static async Task<GuidedElements> FitAsync(
        CoherentModel model, Canvas canvas, LabelMap from, LabelMap to, Legend legend, IExecutor executor)
    {
        var elements = model.Elements!;
        if (!model.LaysElements(canvas) || !elements.HaveEnds(model, canvas))
        {
            return new(null, model.LaysElements(canvas) ? Obstacle.NoEnds : Obstacle.SmallCanvas);
        }

        var (labels, gaps) = (elements.Labels(model.ExemplarSize), GapsOf(legend));
        var covers = CoversOf(labels, elements.Count, from);
        var misfits = Array.ConvertAll(gaps, gap => Array.ConvertAll(covers, cover => Misfit(cover, gap)));
        var own = Enumerable.Range(0, elements.Count).Average(element => misfits.Min(misfit => misfit[element]));
        if (own > (1 - MinExplained) * misfits.Min(misfit => misfit.Average()))
        {
            return new(null, Obstacle.FineFrom);
        }

        var places = to.Sample(Probes);
        var wanted = Enumerable.Range(0, gaps.Length).Where(label => places[label].Length > 0).ToArray();
        if (Array.FindIndex(wanted, label => misfits[label].Min() > MaxForeign) is >= 0 and var lacked)
        {
            return new(null, Obstacle.RareLabel, wanted[lacked]);
        }

        var size = Typical(ElementSizes.Of(labels, elements.Count, model.ExemplarSize));
        if (Array.FindIndex(wanted, label => IsFiner(to, places[label], gaps[label], size)) is >= 0 and var fine)
        {
            return new(null, Obstacle.FineTo, wanted[fine]);
        }

        var costs = new Blob<float[]>([.. misfits.SelectMany(CostsOf)]);
        var guide = new ElementGuide(new(to.Labels), to.Size, to.Wraps, elements.Count, costs);

        // A label's elements may not fit every place, as headers do not fit a row of stretchers.
        var shared = new Blob<IModel>(model);
        var wrong = await Task.WhenAll(wanted.Where(_ => !legend.IsRamp)
            .Select(label => TryLabel.RunAsync(shared, canvas, guide, label, executor)));
        return Array.FindIndex(wrong, share => share > MaxWrong) is >= 0 and var rare
            ? new(null, Obstacle.RareLabel, wanted[rare])
            : new(guide);
    }

    /// <summary>From 0 to 1, how wrong each label is in place of each other.</summary>
    private static double[][] GapsOf(Legend legend)
    {
        var colours = legend.Colours;
        var widest = legend.IsRamp ? colours.Max(one => colours.Max(other => PaintedMap.Gap(one, other))) : 1.0;
        return Array.ConvertAll(
            colours, one => Array.ConvertAll(colours, other => Math.Min(1, PaintedMap.Gap(one, other) / widest)));
    }

    /// <summary>For each element, how many of its probed pixels have each label.</summary>
    private static int[][] CoversOf(int[] labels, int count, LabelMap from)
    {
        int[][] covers = [.. Enumerable.Range(0, count).Select(_ => new int[from.Codes.Length])];
        var (size, step) = (from.Size, Math.Max(1, Math.Min(from.Size.Width, from.Size.Height) / ExemplarProbes));
        for (var y = 0; y < size.Height; y += step)
        {
            for (var x = 0; x < size.Width; x += step)
            {
                if (labels[(y * size.Width) + x] is >= 0 and var element)
                {
                    covers[element][from.At(x, y)]++;
                }
            }
        }

        return covers;
    }

    private static double Misfit(int[] cover, double[] gaps) =>
        cover.Sum() is > 0 and var all ? cover.Zip(gaps, (count, gap) => count * gap).Sum() / all : 1;

    private static IEnumerable<float> CostsOf(double[] misfits)
    {
        var least = misfits.Min();
        return misfits.Select(misfit => (float)Math.Clamp(Gain * (misfit - least - Slack), 0, 1));
    }

    private static Size Typical(Size[] sizes) => sizes.OrderBy(size => size.Area).ElementAt(sizes.Length / 2);

    /// <summary>Whether elements with their middles in a label would lie much on others. A speck is let go.</summary>
    private static bool IsFiner(LabelMap to, Place[] places, double[] gaps, Size element)
    {
        const int Side = 4;
        return places.Length >= Math.Min(Probes, LabelMap.Speck * to.Labels.Size.Area)
            && places.Select((place, index) => gaps[to.At(
                place.X + Offset(index % Side, element.Width), place.Y + Offset(index / Side % Side, element.Height))])
                .Average() > MaxForeign;

        static int Offset(int step, int side) => ((2 * step) + 1 - Side) * side / (2 * Side);
    }
}
