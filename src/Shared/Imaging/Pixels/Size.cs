namespace TexCluster.Imaging.Pixels;

/// <summary>A width and a height in pixels.</summary>
internal readonly record struct Size(int Width, int Height)
{
    public long Area => (long)Width * Height;

    public override string ToString() => $"{Width}x{Height}";
}
