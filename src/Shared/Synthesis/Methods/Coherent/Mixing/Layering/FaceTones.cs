using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;

/// <summary>
/// Brings the face in each patch of an exemplar with elements to the tone of its average face. One face of the lead is
/// covered with patches of many elements, which would otherwise show as squares.
/// </summary>
internal sealed class FaceTones
{
    /// <summary>Pixels measured along each side of a patch, and of the exemplar.</summary>
    private const int PatchProbes = 16, ExemplarProbes = 47;

    /// <summary>A pixel this near a joint is not surely face, and one this near is surely joint.</summary>
    private const float Rim = JointNearness.Most / 2f, Middle = JointNearness.Most * 7 / 8f;

    /// <summary>A patch with less face than this many probes is changed less, since its tone is not known.</summary>
    private const float Doubt = 2;

    private readonly Image exemplar, shapes;
    private readonly float[] average, excess;

    public FaceTones(Image exemplar, Image shapes)
    {
        var colours = exemplar.Format.ColourChannels;
        (this.exemplar, this.shapes, average, excess) = (exemplar, shapes, new float[colours], new float[colours]);
        Measure(Window.Whole(exemplar.Size), ExemplarProbes, 0);
        excess.CopyTo(average);
    }

    /// <summary>Measures the patch whose rows will be levelled next.</summary>
    public void Start(Window patch) => Measure(patch, PatchProbes, Doubt);

    /// <param name="samples">Part of one row of the exemplar, from that pixel on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Level(Span<float> samples, int left, int y)
    {
        var row = shapes.Row(y);
        for (int x = left, at = 0; at < samples.Length; x++, at += exemplar.Format.Channels)
        {
            var face = Math.Clamp((Middle - row[(x * Shapes.Channels) + Shapes.Joint]) / (Middle - Rim), 0, 1);
            for (var channel = 0; channel < excess.Length; channel++)
            {
                samples[at + channel] -= face * excess[channel];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(Window area, int probes, float doubt)
    {
        Span<(int X, int Y)> places = stackalloc (int, int)[probes];
        var (channels, total) = (exemplar.Format.Channels, doubt + float.Epsilon);
        var samples = new float[probes * channels];
        Array.Clear(excess);
        for (var row = 0; row < probes; row++)
        {
            for (var column = 0; column < probes; column++)
            {
                places[column] = (area.X + (column * area.Width / probes), area.Y + (row * area.Height / probes));
            }

            exemplar.Pick(places).ReadRow(0, samples);
            for (var column = 0; column < probes; column++)
            {
                var (x, y) = places[column];
                var face = Math.Max(0, 1 - (shapes.Row(y)[(x * Shapes.Channels) + Shapes.Joint] / Rim));
                total += face;
                for (var channel = 0; channel < excess.Length; channel++)
                {
                    excess[channel] += face * (samples[(column * channels) + channel] - average[channel]);
                }
            }
        }

        for (var channel = 0; channel < excess.Length; channel++)
        {
            excess[channel] /= total;
        }
    }
}
