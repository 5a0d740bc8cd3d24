namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>A peak of a profile, as the steps around it that stay over half its height above the floor.</summary>
internal sealed record Peak(int First, int Last, float Value)
{
    public int Width => Last + 1 - First;

    /// <summary>With a step's own middle at a half.</summary>
    public float Middle => (First + Last + 1) / 2f;

    /// <summary>
    /// The peaks that reach <paramref name="least"/>, in order. The shoulder of a higher one is none, nor is one that
    /// is nearer to it than <paramref name="spacing"/>, nor one that an end cuts.
    /// </summary>
    public static List<Peak> In(float[] profile, bool wraps, float floor, float least, float spacing)
    {
        var (peaks, length) = (new List<Peak>(), profile.Length);
        var tops = new List<Peak>();
        for (var at = 0; at < length; at++)
        {
            if (profile[at] >= least && profile[at] > floor && profile[at] >= At(at - 1) && profile[at] >= At(at + 1))
            {
                tops.Add(new Peak(at, at, profile[at]));
            }
        }

        tops.Sort((a, b) => a.Value == b.Value ? a.First - b.First : b.Value.CompareTo(a.Value));
        foreach (var (top, _, _) in tops)
        {
            var (first, last, half, highest) = (top, top, (profile[top] + floor) / 2, profile[top]);
            while (last - first < length && At(first - 1) > half)
            {
                highest = Math.Max(highest, At(--first));
            }

            while (last - first < length && At(last + 1) > half)
            {
                highest = Math.Max(highest, At(++last));
            }

            var peak = new Peak(first, last, profile[top]);
            if (highest == peak.Value && (wraps || (first > 0 && last < length - 1))
                && peaks.TrueForAll(other => Apart(other.Middle - peak.Middle) >= spacing))
            {
                peaks.Add(peak);
            }
        }

        peaks.Sort((a, b) => a.Middle.CompareTo(b.Middle));
        return peaks;

        float At(int at) => wraps || (uint)at < (uint)length ? profile[Raster.Index(at, length, true)] : floor;

        float Apart(float gap) => wraps ? Math.Min(Math.Abs(gap), Math.Abs(length - Math.Abs(gap))) : Math.Abs(gap);
    }
}
