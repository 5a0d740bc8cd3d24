using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>The maps of an exemplar that may show joints, shrunk. Any of the arrays may be empty.</summary>
/// <param name="Relief">The height and the occlusion, or the user's marks. All are low in a joint.</param>
/// <param name="Tilts">How the normal leans to the right and down, where there is no height.</param>
/// <param name="Height">Whether or not it is searched.</param>
internal sealed record Surface(Raster[] Relief, Raster[] Tilts, Raster[] Colour, Raster? Height)
{
    public Raster[] All => [.. Relief, .. Tilts, .. Colour];

    public static Surface Of(Image image, JointChannels channels, Raster frame, Image? marked)
    {
        int[] relief = [.. Run(channels.Height, 1), .. Run(channels.Occlusion, 1)];
        var normal = Run(channels.Height < 0 ? channels.Normal : -1, 2);
        var all = frame.ShrinkEach(image, [.. relief, .. normal, .. Run(channels.Colour, channels.Colours)]);
        var (height, colour) = (channels.Height < 0 ? null : all[0], relief.Length + normal.Length);
        if (normal.Length > 0 && !channels.IsGreenDown)
        {
            all[colour - 1] = Raster.Mix([all[colour - 1]], [-1]);
        }

        return marked is null
            ? new Surface(all[..relief.Length], all[relief.Length..colour], all[colour..], height)
            : new Surface([Raster.Mix([frame.Shrink(marked, 0, 1)], [-1])], [], [], height);

        static int[] Run(int first, int count) => first < 0 ? [] : [.. Enumerable.Range(first, count)];
    }

    /// <summary>With the courses running across, and level.</summary>
    public Surface Turned(bool upright, float slope)
    {
        return new Surface(
            Array.ConvertAll(Relief, Turn), Array.ConvertAll(upright && Tilts is [var x, var y] ? [y, x] : Tilts, Turn),
            Array.ConvertAll(Colour, Turn), Height is null ? null : Turn(Height));

        Raster Turn(Raster raster) => (upright ? raster.Transposed() : raster).Levelled(slope);
    }
}
