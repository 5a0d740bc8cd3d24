using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>The colours that the exemplar's map is painted in. Each is a label, known by its index.</summary>
/// <param name="Codes">The features that stand for each label in a correspondence map.</param>
/// <param name="IsRamp">Whether the labels are steps of a gradient, in which a near colour is nearly right.</param>
/// <param name="Tolerance">How far a colour may be from a label's and still be that one.</param>
internal sealed record Legend(uint[] Colours, uint[] Codes, bool IsRamp, int Tolerance)
{
    public const int MaxLabels = 128;

    /// <summary>The tolerance is the map's range over this, so a ramp has about as many labels or a few less.</summary>
    private const int Steps = 16;

    /// <summary>A rarer colour that is like a commoner one is the ringing of a JPEG file.</summary>
    private const double Rare = 0.005;

    /// <summary>The most of a map that one shade of a soft edge covers.</summary>
    private const double Fringe = 0.02;

    /// <summary>Corners of the cube of features, of which any two differ in at least two.</summary>
    private static readonly uint[] Corners =
        [0x00000000, 0x00007F7F, 0x007F007F, 0x007F7F00, 0x7F00007F, 0x7F007F00, 0x7F7F0000, 0x7F7F7F7F];

    /// <summary>A few distinct labels get codes that are all far apart. Otherwise the codes are the colours.</summary>
    public static Legend Of(PaintedMap map)
    {
        var (low, high) = map.Range();
        var widest = PaintedMap.Gap(Quad.Pack(low), Quad.Pack(high));
        var tolerance = widest / Steps;
        var paints = map.Paints(tolerance, MaxLabels);
        var colours = paints
            .Where(paint => paint.Share >= Rare || !paints.Exists(
                other => other.Share > paint.Share && PaintedMap.Gap(other.Colour, paint.Colour) <= 3 * tolerance))
            .Select(paint => paint.Colour).ToArray();
        var crowded = colours.Count(colour =>
            Array.Exists(colours, other => other != colour && PaintedMap.Gap(other, colour) <= 2 * tolerance));
        var isRamp = crowded > Math.Max(2, colours.Length / 2);
        var codes = colours.Length <= Corners.Length && !isRamp
            ? Corners[..colours.Length]
            : Array.ConvertAll(
                colours, colour => Quad.Pack((Quad.Unpack(colour) - low) * FeatureMap.MaxFeature / widest));
        return new Legend(colours, codes, isRamp, tolerance);
    }

    /// <summary>
    /// The flat colours of another map that are near no label's, each with its share of that map. A little of a mix
    /// of two labels is only the edge of a soft brush.
    /// </summary>
    public List<(uint Colour, double Share)> Strangers(PaintedMap map) =>
        map.Paints(Tolerance, MaxLabels).FindAll(paint =>
            !Array.Exists(Colours, colour => PaintedMap.Gap(colour, paint.Colour) <= 3 * Tolerance)
            && !(paint.Share < Fringe && Colours.Any(a => Colours.Any(b => IsMix(paint.Colour, a, b)))));

    public byte Nearest(uint colour) => Nearest(colour, UInt128.MaxValue);

    /// <summary>
    /// Each pixel's label. A pixel on an edge between flat areas takes one of theirs, since the mix of two colours
    /// may be nearest to a third.
    /// </summary>
    public Image Read(PaintedMap map)
    {
        var labels = new Image(map.Size, new PixelFormat(1, SampleType.UInt8));
        var flat = new bool[map.Size.Area];
        var (last, label) = (map.Colours[0], Nearest(map.Colours[0]));
        for (int y = 0, at = 0; y < labels.Height; y++)
        {
            var row = labels.Row(y);
            for (var x = 0; x < row.Length; x++, at++)
            {
                (last, label) = (map.Colours[at], map.Colours[at] == last ? label : Nearest(map.Colours[at]));
                (row[x], flat[at]) = (label, map.IsFlat(x, y, Tolerance));
            }
        }

        for (var at = 0; at < flat.Length; at++)
        {
            var (y, x) = Math.DivRem(at, labels.Width);
            if (!flat[at] && FlatAround(labels, flat, x, y) is var around && UInt128.PopCount(around) > 1)
            {
                labels.Row(y)[x] = Nearest(map.Colours[at], around);
            }
        }

        return labels;
    }

    /// <returns>A bit for each label.</returns>
    private static UInt128 FlatAround(Image labels, bool[] flat, int x, int y)
    {
        const int Reach = 3;
        var around = UInt128.Zero;
        for (var v = Math.Max(0, y - Reach); v <= Math.Min(labels.Height - 1, y + Reach); v++)
        {
            var row = labels.Row(v);
            for (var u = Math.Max(0, x - Reach); u <= Math.Min(row.Length - 1, x + Reach); u++)
            {
                around |= flat[(v * row.Length) + u] ? UInt128.One << row[u] : UInt128.Zero;
            }
        }

        return around;
    }

    private bool IsMix(uint colour, uint first, uint second)
    {
        var (start, end) = (Quad.Unpack(first), Quad.Unpack(second));
        var share = Math.Min(1, (float)PaintedMap.Gap(colour, first) / Math.Max(1, PaintedMap.Gap(second, first)));
        return PaintedMap.Gap(colour, Quad.Pack(start + (share * (end - start)))) <= Tolerance;
    }

    private byte Nearest(uint colour, UInt128 among)
    {
        var (best, least, value) = (0, float.MaxValue, Quad.Unpack(colour));
        for (var label = 0; label < Colours.Length; label++, among >>= 1)
        {
            var distance = Quad.SquaredLength(value - Quad.Unpack(Colours[label]));
            (best, least) = distance < least && UInt128.IsOddInteger(among) ? (label, distance) : (best, least);
        }

        return (byte)best;
    }
}
