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

    /// <summary>The middle of a picture, at most so many pixels a side.</summary>
    public static Window Centre(Size size, int side)
    {
        var (width, height) = (Math.Min(size.Width, side), Math.Min(size.Height, side));
        return new Window((size.Width - width) / 2, (size.Height - height) / 2, width, height);
    }

    public Window Grow(int margin) => new(X - margin, Y - margin, Width + (2 * margin), Height + (2 * margin));

    /// <summary>The part that lies in another window. It has no area if they do not meet.</summary>
    public Window Within(Window other)
    {
        var (left, right) = (Math.Max(X, other.X), Math.Min(Right, other.Right));
        var (top, bottom) = (Math.Max(Y, other.Y), Math.Min(Bottom, other.Bottom));
        return new Window(left, top, Math.Max(0, right - left), Math.Max(0, bottom - top));
    }

    public override string ToString() => $"{X},{Y},{Width}x{Height}";
}
