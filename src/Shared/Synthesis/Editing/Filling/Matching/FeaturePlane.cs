using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Editing.Filling.Matching;

/// <summary>Four features of a byte each for every pixel, row by row.</summary>
internal sealed record FeaturePlane(Size Size, uint[] Values)
{
    /// <summary>Stands for a pixel that may be neither matched nor copied. No feature reaches 255.</summary>
    public const uint Missing = uint.MaxValue;

    public const int MaxFeature = 254;

    public uint this[int x, int y] => Values[(y * Size.Width) + x];
}
