using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Patches;

/// <summary>
/// The exemplars that patches are read from: one for a texture, and several for a mix. A candidate patch has a corner
/// in each, and is the weighted sum of what lies there. The pyramids are made when first needed.
/// </summary>
/// <param name="images">Of one format.</param>
/// <param name="weights">They sum to 1, times the gain that restores a blend's contrast.</param>
internal sealed class Sources(Image[] images, float[] weights, Palette palette)
{
    private readonly Field?[] centred = new Field?[images.Length];
    private readonly List<Field>[] guides = [.. images.Select(_ => new List<Field>())];

    public Image[] Images { get; } = images;

    public float[] Weights => weights;

    public Palette Palette => palette;

    public int Count => Images.Length;

    public static Sources Of(Image exemplar, float[]? emphasis = null) =>
        new([exemplar], [1], Palette.Fit([exemplar], emphasis: emphasis));

    /// <summary>A patch's top left pixel, as one number.</summary>
    public static int Corner(int x, int y) => (y << 16) | x;

    public static (int X, int Y) Unpack(int corner) => (corner & 0xFFFF, corner >> 16);

    public Size SizeOf(int source, int level) => new(Images[source].Width >> level, Images[source].Height >> level);

    /// <summary>All the channels of one exemplar, less the mean.</summary>
    public Field Centred(int source)
    {
        lock (guides)
        {
            return centred[source] ??= palette.Centre(Images[source]);
        }
    }

    public Field Guide(int source, int level)
    {
        lock (guides)
        {
            var pyramid = guides[source];
            while (pyramid.Count <= level)
            {
                pyramid.Add(pyramid is [.., var finer] ? Halving.Of(finer) : palette.Guide(Centred(source)));
            }

            return pyramid[level];
        }
    }

    /// <summary>Corners spread evenly over one exemplar: every one, if there are no more than were asked for.</summary>
    public int[] SpreadCorners(int source, int level, int side, int count, Rng rng)
    {
        var (across, down) = (SizeOf(source, level).Width - side + 1, SizeOf(source, level).Height - side + 1);
        return Array.ConvertAll(Sampling.Spread(rng, count, across * down), at => Corner(at % across, at / across));
    }

    /// <param name="corners">For each candidate, its corner in each exemplar.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Points Patches(int level, int side, int[] corners)
    {
        var patches = Points.Allocate(corners.Length / Count, side * side * palette.GuideChannels);
        var part = new float[patches.Dimension];
        for (var source = 0; source < Count; source++)
        {
            var guide = Guide(source, level);
            for (var candidate = 0; candidate < patches.Count; candidate++)
            {
                var (x, y) = Unpack(corners[(candidate * Count) + source]);
                guide.CopyPatch(x, y, side, part);
                var patch = patches[candidate];
                for (var k = 0; k < part.Length; k++)
                {
                    patch[k] += weights[source] * part[k];
                }
            }
        }

        return patches;
    }
}
