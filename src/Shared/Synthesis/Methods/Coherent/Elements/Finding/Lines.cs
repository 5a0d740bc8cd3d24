namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>
/// How well the edges in some rasters line up from one side to the other. It is cheap, and spares most exemplars any
/// further search.
/// </summary>
/// <param name="Slope">That of the lines, in rows a column.</param>
/// <param name="Coherence">The share of the edges' energy that all bands have in common: 1/16 for noise.</param>
internal readonly record struct Lines(float Slope, float Coherence)
{
    private const int Bands = 16, Lag = 3;

    /// <summary>About 4 degrees.</summary>
    private const float MaxSlope = 0.07f;

    /// <summary>A slope must gain this much over level lines, since undoing it costs rows and sharpness.</summary>
    private const float MinGain = 1.1f;

    /// <summary>Edges with less than this share of the energy of those across them are a gradient or noise.</summary>
    private const float MinShare = 0.01f;

    /// <summary>The clearest in any of the rasters, each way.</summary>
    public static (Lines Level, Lines Upright) In(Raster[] rasters)
    {
        Lines level = default, upright = default;
        foreach (var raster in rasters)
        {
            var (rows, inRows) = EdgesOf(raster.Reduced(Bands, raster.Height).Transposed());
            var (columns, inColumns) = EdgesOf(raster.Reduced(raster.Width, Bands));
            level = inRows < MinShare * inColumns ? level : Clearer(level, rows, raster.Width, raster.WrapsX);
            upright = inColumns < MinShare * inRows ? upright : Clearer(upright, columns, raster.Height, raster.WrapsY);
        }

        return (level, upright);
    }

    /// <param name="length">That of the lines. Where they wrap they have no slope.</param>
    private static Lines Clearer(Lines best, Raster edges, int length, bool wraps)
    {
        var most = wraps ? 0 : (int)Math.Min(MaxSlope * length, edges.Width / 3);
        var sums = new float[edges.Width];
        var (drop, level) = (0, CoherenceOf(edges, 0, sums));
        var highest = MinGain * level;
        for (var tried = -most; tried <= most; tried++)
        {
            if (CoherenceOf(edges, tried, sums) is var coherence && coherence > highest)
            {
                (drop, highest) = (tried, coherence);
            }
        }

        var own = new Lines((float)drop / length, drop == 0 ? level : highest);
        return own.Coherence > best.Coherence ? own : best;
    }

    /// <summary>Each band's steps, scaled to an energy of 1, and the energy that they had.</summary>
    private static (Raster Edges, float Energy) EdgesOf(Raster bands)
    {
        var (edges, steps, total) = (bands.Blank(), new float[bands.Width - Lag], 0f);
        for (var band = 0; band < Bands; band++)
        {
            bands.Row(band)[Lag..].CopyTo(steps);
            Series.Add(bands.Row(band)[..^Lag], -1, steps);
            if (Series.Dot(steps, steps) is > 0 and < float.PositiveInfinity and var energy)
            {
                Series.Add(steps, 1 / MathF.Sqrt(energy), edges.Row(band));
                total += energy / steps.Length;
            }
        }

        return (edges, total);
    }

    /// <param name="drop">How far a line falls from one side to the other.</param>
    private static float CoherenceOf(Raster edges, int drop, float[] sums)
    {
        Array.Clear(sums);
        for (var band = 0; band < Bands; band++)
        {
            var shift = (int)MathF.Round(drop * (((band + 0.5f) / Bands) - 0.5f));
            Series.Add(edges.Row(band)[Math.Max(0, shift)..^Math.Max(0, -shift)], 1, sums.AsSpan(Math.Max(0, -shift)));
        }

        return Series.Dot(sums, sums) / (Bands * Bands);
    }
}
