using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Painting;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;

/// <summary>What a blend needs to know of one exemplar by itself.</summary>
/// <param name="Shapes">Of the exemplar's size; see <see cref="Analysing.Shapes"/>.</param>
/// <param name="Shift">Shapes are compared at every 2^shift pixels. All exemplars of a blend have the same.</param>
/// <param name="Structure">How strongly its lines show: its contrast, times its coherence squared.</param>
/// <param name="Scales">Those of its tone and activity if it has elements, and otherwise none.</param>
internal sealed record ExemplarAnalysis(
    Image Shapes, int Shift, float Structure, ChannelMoments[] Channels, ShapeScale[] Scales)
{
    private FeatureMap? map;
    private ToneMap? tones;

    /// <summary>Whether its shapes have the channel <see cref="Shapes.Joint"/>.</summary>
    public bool HasJoints => Scales.Length > 0;

    /// <summary>Features grow with an exemplar, but more slowly: a larger photo also shows more of them.</summary>
    public static int ShiftFor(int shortestSide) => Math.Max(0, int.Log2(shortestSide) - 5) / 2;

    /// <summary>What the dense search runs over.</summary>
    public FeatureMap SearchMap() => map ??= Thin();

    /// <summary>For painting the shapes through a block.</summary>
    public ToneMap ShapeTones() => tones ??= ToneMap.Of(Shapes, Shift + 2);

    /// <summary>The tone and activity of a pixel and of the one a step to its right, as four features.</summary>
    private uint PairAt(ReadOnlySpan<byte> row, int x, int step)
    {
        var first = x * Analysing.Shapes.Channels;
        var second = Math.Min(first + (step * Analysing.Shapes.Channels), row.Length - Analysing.Shapes.Channels);
        return (uint)(row[first + Analysing.Shapes.Tone] | (ActivityOf(row[first..]) << 8)
            | (row[second + Analysing.Shapes.Tone] << 16) | (ActivityOf(row[second..]) << 24));
    }

    private int ActivityOf(ReadOnlySpan<byte> pixel) => HasJoints
        ? Analysing.Shapes.WithJoint(pixel[Analysing.Shapes.Activity], pixel[Analysing.Shapes.Joint])
        : pixel[Analysing.Shapes.Activity];

    private FeatureMap Thin()
    {
        var step = 1 << Shift;
        var features = new Image(new Size(Shapes.Width >> Shift, Shapes.Height >> Shift), FeatureMap.Format);
        for (var y = 0; y < features.Height; y++)
        {
            var row = features.Row<uint>(y);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = PairAt(Shapes.Row((y * step) + (step / 2)), (x * step) + (step / 2), step);
            }
        }

        return new FeatureMap(features, Shift);
    }
}
