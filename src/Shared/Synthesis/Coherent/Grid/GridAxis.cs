namespace TexCluster.Synthesis.Coherent.Grid;

/// <summary>Consecutive points along one axis.</summary>
internal readonly record struct PointRange(int First, int Count)
{
    public int Last => First + Count - 1;

    public static PointRange Between(int first, int last) => new(first, last - first + 1);
}

/// <summary>
/// Points every <paramref name="Stride"/> pixels along an axis that wraps at <paramref name="Period"/>, with one short
/// step at the wrap where the stride does not divide it. Points and pixels are numbered on past both ends.
/// </summary>
internal readonly record struct GridAxis(int Period, int Stride)
{
    /// <summary>The points in one period.</summary>
    public int Count => (Period + Stride - 1) / Stride;

    public int Wrap(int point) => point - (FloorDivide(point, Count) * Count);

    /// <summary>The first pixel of a point's cell.</summary>
    public int PixelOf(int point) => (FloorDivide(point, Count) * Period) + (Wrap(point) * Stride);

    /// <summary>The point whose cell holds a pixel.</summary>
    public int PointAt(int pixel)
    {
        var lap = FloorDivide(pixel, Period);
        return (lap * Count) + ((pixel - (lap * Period)) / Stride);
    }

    public int[] PixelsOf(PointRange points)
    {
        var pixels = new int[points.Count];
        for (var i = 0; i < pixels.Length; i++)
        {
            pixels[i] = PixelOf(points.First + i);
        }

        return pixels;
    }

    /// <summary>The points whose patches overlap those of the range: all that one pass reads.</summary>
    public PointRange Grow(PointRange points) => PointRange.Between(
        PointAt(PixelOf(points.First) - Patch.Side) + 1,
        PointAt(PixelOf(points.Last) + Patch.Side - 1));

    /// <summary>No more than one period, since the rest repeats it.</summary>
    public PointRange Limit(PointRange points) => points.Count >= Count ? new PointRange(0, Count) : points;

    /// <summary>The point of the next coarser axis that a point lies under, and how many pixels past it.</summary>
    public (int Parent, int Offset) Under(GridAxis coarser, int point)
    {
        var pixel = Wrap(point) * Stride;
        var parent = pixel / 2 / coarser.Stride;
        return ((FloorDivide(point, Count) * coarser.Count) + parent, pixel - (2 * parent * coarser.Stride));
    }

    public PointRange Under(GridAxis coarser, PointRange points) =>
        PointRange.Between(Under(coarser, points.First).Parent, Under(coarser, points.Last).Parent);

    private static int FloorDivide(int value, int divisor) =>
        value >= 0 ? value / divisor : ~(~value / divisor);
}
