namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>A quantity that may be low in the joints.</summary>
/// <param name="Beds">Its means over short runs of each row, which keep a bed joint and lose the grain.</param>
/// <param name="Heads">The same in full, transposed.</param>
internal sealed record Cue(Raster Beds, Func<Raster> Heads)
{
    /// <summary>How many columns make one of <see cref="Beds"/>.</summary>
    private const int Run = 8;

    /// <summary>Grey, and red against blue, and green against both.</summary>
    private static readonly float[][] Tints = [[1, 1, 1], [1, 0, -1], [-1, 2, -1]];

    public static Cue Of(Raster raster) => new(Narrow(raster), raster.Transposed);

    public static Cue Of(Raster[] colour, float[] weights) => Of(Raster.Mix(colour, weights));

    /// <summary>The height, or else the normals summed to one, and the occlusion.</summary>
    public static Cue[] OfRelief(Surface surface) => surface.Tilts is [var right, var down]
        ? [new(Summed(Narrow(down)), () => Summed(right.Transposed())), .. surface.Relief.Select(Of)]
        : [.. surface.Relief.Select(Of)];

    /// <summary>Mortar may be darker than its bricks or lighter, or of another hue.</summary>
    public static IEnumerable<Cue> OfColour(Raster[] colour)
    {
        var narrow = Array.ConvertAll(colour, Narrow);
        return Tints.Take(colour.Length).SelectMany(tint => new[] { tint, [-tint[0], -tint[1], -tint[2]] })
            .Select(tint => new Cue(Raster.Mix(narrow, tint), () => Raster.Mix(colour, tint).Transposed()));
    }

    public static Raster Narrow(Raster raster) => raster.Reduced(raster.Width / Run, raster.Height);

    /// <summary>A normal that leans down the raster stands on a surface that falls that way.</summary>
    private static Raster Summed(Raster tilts)
    {
        var (heights, level) = (tilts.Blank(), new float[tilts.Width]);
        var mean = tilts.Reduced(tilts.Width, 1).Values;
        for (var y = 0; y < tilts.Height; y++)
        {
            Series.Add(level, 0.5f, heights.Row(y));
            Series.Add(tilts.Row(y), -1, level);
            Series.Add(mean, 1, level);
            Series.Add(level, 0.5f, heights.Row(y));
        }

        return heights;
    }
}
