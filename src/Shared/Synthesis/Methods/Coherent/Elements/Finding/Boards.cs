namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>Tells boards from other bands: a cloth's stripes or ribs, and the rings of one piece of wood.</summary>
internal static class Boards
{
    /// <summary>Wood changes no more than this along its grain, for what it changes across.</summary>
    private const float MaxAlong = 0.75f;

    /// <summary>Stripes come back within so many courses, this much more alike than neighbours are.</summary>
    private const int MaxRepeat = 4;
    private const float MinUnlike = 0.35f;

    /// <summary>A gap's width, and how far it strays from a straight line, as shares of a board's width.</summary>
    private const float MaxGap = 0.2f, MaxStray = 0.1f;

    /// <summary>The mean depth of the dips along a board, as a share of a gap's.</summary>
    private const float MaxDips = 0.12f;

    private const int MinCount = 3;

    public static bool AreSawn(Beds beds) => beds.Courses.Length >= MinCount && beds.Width <= MaxGap * beds.Height
        && Series.Quantile(beds.Courses.Select(course => course.Top.Max() - course.Top.Min()), 0.5)
            <= MaxStray * beds.Height;

    /// <summary>The ribs of a cloth rise and fall along their length.</summary>
    public static bool AreFlat(Evidence evidence, Beds beds) =>
        evidence.Heads(2, (int)beds.Height).Reduced(1, 1).Values[0] <= MaxDips * beds.Depth;

    /// <summary>Whether the colour has a grain along the courses, and their tones no order.</summary>
    public static bool AreWood(Raster[] colour, Beds beds)
    {
        var (along, across) = (0f, 0f);
        var tones = new float[beds.Courses.Length, colour.Length];
        foreach (var (index, (top, bottom)) in beds.Courses.Index())
        {
            var (first, end) = ((int)(top.Max() + beds.Width) + 1, (int)(bottom.Min() - beds.Width) - 2);
            for (var channel = 0; channel < colour.Length; channel++)
            {
                for (var y = first; y < end; y++)
                {
                    Span<float> row = colour[channel].Row(y), below = colour[channel].Row(y + 2);
                    for (var x = 2; x < row.Length; x++)
                    {
                        along += Math.Abs(row[x] - row[x - 2]);
                        across += Math.Abs(row[x] - below[x]);
                        tones[index, channel] += row[x] / (end - first);
                    }
                }
            }
        }

        var lags = Enumerable.Range(2, Math.Max(0, Math.Min(MaxRepeat, beds.Courses.Length / 2) - 1));
        return colour.Length > 0 && along <= MaxAlong * across && lags.All(lag => Unlike(lag) >= MinUnlike * Unlike(1));

        float Unlike(int lag) =>
            Enumerable.Range(0, beds.Courses.Length - lag).Average(index => Apart(index, index + lag));

        float Apart(int one, int other) =>
            Enumerable.Range(0, colour.Length).Sum(channel => Math.Abs(tones[one, channel] - tones[other, channel]));
    }
}
