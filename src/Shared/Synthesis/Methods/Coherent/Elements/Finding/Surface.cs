using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>The maps of an exemplar that may show joints, shrunk. Each array is empty if it lacks that map.</summary>
/// <param name="Tilts">How the normal leans to the right and down, where there is no height.</param>
internal sealed record Surface(Raster[] Height, Raster[] Occlusion, Raster[] Tilts, Raster[] Colour)
{
    public Raster[] All => [.. Height, .. Occlusion, .. Tilts, .. Colour];

    public static Surface Of(Image image, JointChannels channels, Raster frame)
    {
        int[] height = Run(channels.Height, 1), occlusion = Run(channels.Occlusion, 1);
        int[] normal = Run(channels.Height < 0 ? channels.Normal : -1, 2);
        var all = frame.ShrinkEach(
            image, [.. height, .. occlusion, .. normal, .. Run(channels.Colour, channels.Colours)]);
        var (relief, colour) = (height.Length + occlusion.Length, height.Length + occlusion.Length + normal.Length);
        if (normal.Length > 0 && !channels.IsGreenDown)
        {
            all[colour - 1] = Raster.Mix([all[colour - 1]], [-1]);
        }

        return new Surface(all[..height.Length], all[height.Length..relief], all[relief..colour], all[colour..]);

        static int[] Run(int first, int count) => first < 0 ? [] : [.. Enumerable.Range(first, count)];
    }

    /// <summary>With the courses running across, and level.</summary>
    public Surface Turned(bool upright, float slope)
    {
        return new Surface(
            Turn(Height), Turn(Occlusion), Turn(upright && Tilts is [var x, var y] ? [y, x] : Tilts), Turn(Colour));

        Raster[] Turn(Raster[] rasters) =>
            Array.ConvertAll(rasters, raster => (upright ? raster.Transposed() : raster).Levelled(slope));
    }
}
