using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Finding;

/// <summary>
/// Divides a map of joints into basins, and merges neighbours across their weakest borders until only joints part them.
/// </summary>
internal sealed class Watershed
{
    /// <summary>A border is a joint if its mean is above this.</summary>
    private const float MinJoint = 0.42f;

    /// <summary>
    /// Values count up to this, so that a deep pit does not make up for a border that is mostly face.
    /// </summary>
    private const float FullJoint = 0.7f;

    /// <summary>
    /// A region under this share of the typical area may be a chip of a face, and needs a clearer joint.
    /// </summary>
    private const float SmallShare = 0.25f, SmallJoint = 0.66f;

    private readonly int[] labels;
    private readonly List<int> areas = [];
    private readonly List<Dictionary<int, Border>> borders = [];
    private readonly DisjointSets merged;

    private Watershed(Raster joints)
    {
        labels = Basins(Filters.Mean(joints, 1));
        merged = new DisjointSets(areas.Count);
        for (int y = 0, at = 0; y < joints.Height; y++)
        {
            var below = Raster.Index(y + 1, joints.Height, joints.WrapsY) * joints.Width;
            for (var x = 0; x < joints.Width; x++, at++)
            {
                Measure(joints, at, at - x + Raster.Index(x + 1, joints.Width, joints.WrapsX));
                Measure(joints, at, below + x);
            }
        }
    }

    /// <summary>The region of each pixel, as a number under the count of pixels.</summary>
    public static int[] Regions(Raster joints)
    {
        var watershed = new Watershed(joints);
        watershed.Merge(small: 0);
        watershed.Merge(SmallShare * TypicalOf(watershed.areas));
        return Array.ConvertAll(watershed.labels, watershed.merged.RootOf);
    }

    /// <summary>The area of the region that the median pixel lies in.</summary>
    public static int TypicalOf(IEnumerable<int> areas)
    {
        var sorted = areas.ToArray();
        Array.Sort(sorted);
        var (rest, at) = (sorted.Sum() / 2, sorted.Length - 1);
        while ((rest -= sorted[at]) > 0)
        {
            at--;
        }

        return sorted[at];
    }

    /// <summary>Each pixel drains to its lowest neighbour, and on a plateau to the first.</summary>
    private int[] Basins(Raster levels)
    {
        var (values, width) = (levels.Values, levels.Width);
        var (drains, basins) = (new DisjointSets(values.Length), new int[values.Length]);
        for (int y = 0, at = 0; y < levels.Height; y++)
        {
            var above = Raster.Index(y - 1, levels.Height, levels.WrapsY) * width;
            var below = Raster.Index(y + 1, levels.Height, levels.WrapsY) * width;
            for (var x = 0; x < width; x++, at++)
            {
                var (left, right) =
                    (Raster.Index(x - 1, width, levels.WrapsX), Raster.Index(x + 1, width, levels.WrapsX));
                var lowest = at;
                foreach (var other in (ReadOnlySpan<int>)[above + x, at - x + left, at - x + right, below + x])
                {
                    lowest = values[other] < values[lowest] || (values[other] == values[lowest] && other < lowest)
                        ? other
                        : lowest;
                }

                drains.Join(lowest, at);
                if (lowest == at)
                {
                    basins[at] = areas.Count;
                    areas.Add(0);
                    borders.Add([]);
                }
            }
        }

        for (var at = 0; at < basins.Length; at++)
        {
            areas[basins[at] = basins[drains.RootOf(at)]]++;
        }

        return basins;
    }

    private void Measure(Raster joints, int at, int next)
    {
        if (labels[at] != labels[next])
        {
            var border = BorderOf(labels[at], labels[next]);
            border.Sum += Math.Min(FullJoint, Math.Max(joints.Values[at], joints.Values[next]));
            border.Length++;
        }
    }

    private Border BorderOf(int first, int second)
    {
        if (!borders[first].TryGetValue(second, out var border))
        {
            borders[first][second] = borders[second][first] = border = new Border(first, second);
        }

        return border;
    }

    /// <param name="small">The area under which a region needs a clearer joint.</param>
    private void Merge(float small)
    {
        var queue = new PriorityQueue<Border, int>();
        for (var region = 0; region < borders.Count; region++)
        {
            foreach (var border in borders[region].Values)
            {
                if (border.First == region)
                {
                    Offer(border);
                }
            }
        }

        while (queue.TryDequeue(out var weakest, out var strength))
        {
            var (kept, lost) = (weakest.First, weakest.Second);
            var smallness = small > 0 ? Math.Max(0, 1 - (Math.Min(areas[kept], areas[lost]) / small)) : 0;
            if (strength != weakest.Rank || areas[kept] == 0 || areas[lost] == 0
                || weakest.Mean > MinJoint + ((SmallJoint - MinJoint) * Math.Min(1, 1.5f * smallness)))
            {
                continue;
            }

            (kept, lost) = borders[kept].Count >= borders[lost].Count ? (kept, lost) : (lost, kept);
            merged.Join(kept, lost);
            (areas[kept], areas[lost]) = (areas[kept] + areas[lost], 0);
            foreach (var (other, part) in borders[lost])
            {
                borders[other].Remove(lost);
                if (other != kept)
                {
                    var border = BorderOf(kept, other);
                    (border.Sum, border.Length) = (border.Sum + part.Sum, border.Length + part.Length);
                    Offer(border);
                }
            }

            borders[lost].Clear();
        }

        void Offer(Border border)
        {
            if (border.Mean <= (small > 0 ? SmallJoint : MinJoint))
            {
                queue.Enqueue(border, border.Rank);
            }
        }
    }

    private sealed class Border(int first, int second)
    {
        public int First => first;

        public int Second => second;

        public float Sum { get; set; }

        public int Length { get; set; }

        public float Mean => Sum / Length;

        public int Rank => BitConverter.SingleToInt32Bits(Mean);
    }
}
