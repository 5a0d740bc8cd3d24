namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>The grooves of a few cues, added up. Each counts by how clearly it shows bed joints.</summary>
internal sealed class Evidence
{
    /// <summary>A joint has at least this share of its depth in a window a third as wide.</summary>
    private const float MinDepth = 0.5f;

    private readonly Cue[] cues;
    private readonly float[] depths, weights;

    /// <param name="radius">Half the width of the widest groove, in rows.</param>
    public Evidence(Cue[] cues, int radius)
    {
        (this.cues, Radius, Beds) = (cues, radius, cues[0].Beds.Blank());
        (depths, weights) = (new float[cues.Length], new float[cues.Length]);
        for (var index = 0; index < cues.Length; index++)
        {
            var grooves = cues[index].Beds.Grooves(1, 0, radius);
            var profile = grooves.RowMeans();
            if (Series.Quantile(profile, 1) is > 0 and < float.PositiveInfinity and var full)
            {
                var clarity = 1 - (Series.Quantile(profile, 0.5) / full);
                (depths[index], weights[index]) = (full, clarity * clarity);
                Beds.AddShare(grooves, full, weights[index]);
            }
        }
    }

    public int Radius { get; }

    /// <summary>The grooves that run across, in the cues' few columns.</summary>
    public Raster Beds { get; }

    /// <summary>Whether its grooves are only the bottoms of waves, which a wider window finds far deeper.</summary>
    public bool IsTroughOf(Evidence? wider) =>
        wider is not null && depths.Zip(wider.depths).All(pair => pair.First < MinDepth * pair.Second);

    /// <summary>The grooves that run down, in the same units.</summary>
    /// <param name="beside">How many rows to either side are averaged.</param>
    public Raster Heads(int beside, int radius)
    {
        Raster? sum = null;
        for (var index = 0; index < cues.Length; index++)
        {
            var grooves = cues[index].Heads().Grooves(1, beside, radius);
            (sum ??= grooves.Blank()).AddShare(grooves, depths[index], weights[index]);
        }

        return sum!.Transposed();
    }
}
