namespace TexCluster.Imaging.Pixels;

/// <summary>A rectangle of pixels, placed by its top left corner.</summary>
internal readonly record struct Window(int X, int Y, int Width, int Height)
{
    public Size Size => new(Width, Height);

    /// <summary>The first column past the window.</summary>
    public int Right => X + Width;

    /// <summary>The first row past the window.</summary>
    public int Bottom => Y + Height;

    public static Window Whole(Size size) => new(0, 0, size.Width, size.Height);

    public override string ToString() => $"{X},{Y},{Width}x{Height}";
}
