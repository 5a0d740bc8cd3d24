using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Faces;

/// <summary>
/// How joints part a sample into faces. It assumes no layout, and knows nothing of how any picture was made.
/// </summary>
/// <param name="Level">The depth over which the joints part most faces cleanly.</param>
/// <param name="Radius">The distance from a joint to the inner tenth of the surface, in a survey's pixels.</param>
/// <param name="WholeShare">How much of the sample's own faces keeps within the limits.</param>
internal sealed record Jointing(JointFilter Filter, float Level, int Radius, FaceLimits Limits, double WholeShare)
{
    private const int MinSide = 64;

    /// <summary>Two faces that have run together, or one with a bite, are less compact than this.</summary>
    private const double MinCompactness = 0.88;

    /// <summary>A hole may take this much more from a face.</summary>
    private const double BiteSlack = 0.18;

    /// <summary>The cores of grains and pebbles are smaller, and that of a surface without joints is larger.</summary>
    private const int MinCore = 40;

    private const double MaxCoreShare = 0.3;

    /// <summary>Chance closes a few cells in any surface. A few faces must be neat, as boards and tiles are.</summary>
    private const int MinFaces = 4, AmpleFaces = 12;

    private const double NeatCompactness = 0.94, MinNeatShare = 0.6;

    /// <summary>Nearer to each other than this, lines are the weave or the grain.</summary>
    private const int MinRadius = 4;

    /// <summary>Lines of colour that cover more of a sample are its stripes or its figure.</summary>
    private const double MaxLineShare = 0.31;

    /// <summary>
    /// How much of a sample must lie in compact faces, at the best level. Chance gives a natural surface less. Low
    /// ground must part nearly all of it, since any height has islands.
    /// </summary>
    private const double MinReliefShare = 0.3, MinColourShare = 0.45, MinWarmthShare = 0.55, NearlyAll = 0.85;

    /// <summary>How far a face's core keeps from the joints.</summary>
    public int Margin => MarginFor(Radius);

    /// <returns>Null if the sample has no joints.</returns>
    public static Jointing? Find(Survey sample)
    {
        if (Math.Min(sample.Cues.Width, sample.Cues.Height) < MinSide)
        {
            return null;
        }

        var (hidden, grey) = (sample.Hidden(), sample.Read(Cue.Grey));
        (Jointing Jointing, double Share)? Try(JointForm form, double minShare, params Cue[] cues) =>
            JointFilter.Fit(sample, hidden, form, cues) is var (filter, depth)
                ? Part(filter, depth, hidden, grey, minShare)
                : null;

        if (sample.Varies(Cue.Height) || sample.Varies(Cue.Occlusion))
        {
            return (Try(JointForm.Groove, MinReliefShare, Cue.Height, Cue.Occlusion)
                ?? Try(JointForm.Ground, NearlyAll, Cue.Height))?.Jointing;
        }

        (Jointing Jointing, double Share)?[] tries =
        [
            Try(JointForm.Groove, MinColourShare, Cue.Grey), Try(JointForm.Ridge, MinColourShare, Cue.Grey),
            Try(JointForm.Groove, MinWarmthShare, Cue.Warmth), Try(JointForm.Ridge, MinWarmthShare, Cue.Warmth),
        ];
        return tries.MaxBy(found => found?.Share ?? 0)?.Jointing;
    }

    /// <summary>How much of another picture's faces is like the sample's.</summary>
    public double WholeShareOf(Survey picture)
    {
        var (depth, hidden, grey) = (Filter.Apply(picture), picture.Hidden(), picture.Read(Cue.Grey));
        var maps = FaceMap.Levels
            .Select(level => FaceMap.Of(JointDistance.Of(depth, hidden, level), hidden, Margin, grey));
        return FaceMap.ShareOf([.. maps], Limits.Admit, grey);
    }

    private static int MarginFor(int radius) => Math.Max(1, (radius + 2) / 5);

    private static (Jointing, double)? Part(
        JointFilter filter, Raster depth, bool[] hidden, Raster grey, double minShare)
    {
        var middle = JointDistance.Of(depth, hidden, FaceMap.Levels[1]);
        var radius = RadiusOf(middle, hidden);
        bool IsCompact(Face face) => face.Compactness >= MinCompactness - (face.IsBitten ? BiteSlack : 0)
            && face.Core >= Math.Max(MinCore, radius * radius / 2) && face.Core <= MaxCoreShare * hidden.Length;
        double CompactShare(FaceMap map) =>
            map.Faces.Where(IsCompact).Sum(face => face.Core) / Math.Max(1.0, map.Faces.Sum(face => face.Core));
        FaceMap MapOf(byte[] distances) => FaceMap.Of(distances, hidden, MarginFor(radius), grey);
        FaceMap MapAt(int level) => MapOf(JointDistance.Of(depth, hidden, FaceMap.Levels[level]));

        var isColour = filter.Terms[0].Cue is Cue.Grey or Cue.Warmth;
        var lineShare = (double)middle.Count((byte)0) / (hidden.Length - hidden.Count(true));
        if (radius < MinRadius || (isColour && lineShare > MaxLineShare))
        {
            return null;
        }

        // Cells that chance has closed at one level are open at the next.
        var central = MapOf(middle);
        if (CompactShare(central) < minShare / 2)
        {
            return null;
        }

        FaceMap[] maps = [MapAt(0), central, MapAt(2)];
        var (shares, faces) = (Array.ConvertAll(maps, CompactShare), Finest(maps, IsCompact, grey));
        var neat = faces.Where(face => face.IsBitten || face.Compactness >= NeatCompactness).Sum(face => face.Core);
        var areNeat = shares.Max() >= NearlyAll && neat >= MinNeatShare * faces.Sum(face => face.Core);
        if (shares.Max() < minShare || faces.Length < (areNeat ? MinFaces : AmpleFaces))
        {
            return null;
        }

        var limits = FaceLimits.Of(faces);
        var level = FaceMap.Levels[Array.IndexOf(shares, shares.Max())];
        return (new Jointing(filter, level, radius, limits, FaceMap.ShareOf(maps, limits.Admit, grey)), shares.Sum());
    }

    private static int RadiusOf(byte[] distances, bool[] hidden)
    {
        var (counts, left) = (new int[byte.MaxValue + 1], 0.0);
        for (var i = 0; i < distances.Length; i++)
        {
            counts[distances[i]] += hidden[i] ? 0 : 1;
        }

        var wanted = 0.9 * counts.Sum();
        return Array.FindIndex(counts, count => (left += count) >= wanted);
    }

    /// <summary>The compact faces of all levels, but for those that only join faces of a lower one.</summary>
    private static Face[] Finest(FaceMap[] maps, Converter<Face, bool> isCompact, Raster frame)
    {
        const double MaxOverlap = 0.4;
        var (faces, taken) = (new List<Face>(), new bool[frame.Values.Length]);
        foreach (var (cores, all) in maps)
        {
            var overlaps = cores.CountIn(taken, frame.Width);
            bool[] chosen = [.. all.Select((face, i) => isCompact(face) && overlaps[i] < MaxOverlap * face.Core)];
            cores.Mark(chosen, taken, frame.Width);
            faces.AddRange(all.Where((_, i) => chosen[i]));
        }

        return [.. faces];
    }
}
