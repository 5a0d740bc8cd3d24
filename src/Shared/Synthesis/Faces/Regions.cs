using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TexCluster.Synthesis.Faces;

/// <summary>Part of a row, up to but not including <paramref name="Right"/>, and the region that it is in.</summary>
internal readonly record struct Run(int Y, int Left, int Right, int Region)
{
    public int Length => Right - Left;
}

/// <summary>The connected parts of a set of pixels, numbered from the top left.</summary>
internal sealed record Regions(Run[] Runs, int Count)
{
    /// <summary>Joins the runs that touch along a side, by union-find.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Regions Of(bool[] set, int width)
    {
        var (runs, parents) = (new List<Run>(), new List<int>());
        for (int y = 0, above = 0; y < set.Length / width; y++)
        {
            var row = MemoryMarshal.AsBytes(set.AsSpan(y * width, width));
            var first = runs.Count;
            for (var right = 0; row[right..].IndexOf((byte)1) is >= 0 and var gap;)
            {
                var left = right + gap;
                right = row[left..].IndexOf((byte)0) is >= 0 and var length ? left + length : width;
                parents.Add(runs.Count);
                while (above < first && runs[above].Right <= left)
                {
                    above++;
                }

                for (var other = above; other < first && runs[other].Left < right; other++)
                {
                    var (theirs, ours) = (RootOf(other, parents), RootOf(runs.Count, parents));
                    parents[Math.Max(theirs, ours)] = Math.Min(theirs, ours);
                }

                runs.Add(new Run(y, left, right, 0));
            }

            above = first;
        }

        var (numbered, count) = (new Run[runs.Count], 0);
        for (var i = 0; i < numbered.Length; i++)
        {
            var root = RootOf(i, parents);
            numbered[i] = runs[i] with { Region = root == i ? count++ : numbered[root].Region };
        }

        return new Regions(numbered, count);
    }

    /// <summary>Sets the pixels of the chosen regions.</summary>
    public void Mark(bool[] chosen, bool[] set, int width)
    {
        foreach (var run in Runs)
        {
            if (chosen[run.Region])
            {
                set.AsSpan((run.Y * width) + run.Left, run.Length).Fill(true);
            }
        }
    }

    /// <summary>How many pixels of each region are in a set.</summary>
    public int[] CountIn(bool[] set, int width)
    {
        var counts = new int[Count];
        foreach (var run in Runs)
        {
            var pixels = MemoryMarshal.AsBytes(set.AsSpan((run.Y * width) + run.Left, run.Length));
            counts[run.Region] += pixels.Count((byte)1);
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RootOf(int run, List<int> parents)
    {
        while (parents[run] != run)
        {
            run = parents[run] = parents[parents[run]];
        }

        return run;
    }
}
