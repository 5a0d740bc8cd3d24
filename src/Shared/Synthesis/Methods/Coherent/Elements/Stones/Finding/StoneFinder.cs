using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Synthesis.Methods.Coherent.Lattices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Finding;

/// <summary>
/// Finds elements of any shape, as the cells of a network of joints. Cells can be drawn on any picture, so they count
/// only if they are compact and their joints are clear.
/// </summary>
internal static class StoneFinder
{
    /// <summary>
    /// The longest side of the copy on which cues are tried, and of the one on which cells are drawn.
    /// </summary>
    private const int TrialSide = 256, MaxSide = 512;

    private const int MinSide = 96;

    /// <summary>
    /// This share of the pixels is taken as joint, by relief and by colour. Noise would need about a half to connect,
    /// so if most of them do, they are a network.
    /// </summary>
    private const double ReliefShare = 0.43, ColourShare = 0.39, MinConnected = 0.6;

    /// <summary>
    /// The least quality of stones that relief shows, and that colour does, which shadows and stains mislead. Past the
    /// third a sample may still have joints.
    /// </summary>
    private const double ReliefQuality = 0.62, ColourQuality = 0.65, JointedQuality = 0.55;

    /// <summary>Past this no other cue is tried.</summary>
    private const double AmpleQuality = 0.7;

    /// <summary>
    /// A cell that is less convex, or whose border is fainter, is a part of a stone or parts of several.
    /// </summary>
    private const double MinSolidity = 0.7, MinStrength = 0.5;

    /// <summary>Smaller elements than a sample holds so many of are safe with the quilt.</summary>
    private const int MaxTypical = 600;

    /// <summary>The least share of the area of the cells that are not cut by an edge, that stones must have.</summary>
    private const double MinUsable = 0.6;

    /// <summary>The most that a stone may span, as a share of the sample's side.</summary>
    private const double MaxSpan = 0.6;

    /// <summary>The steps of a border between two points of its outline.</summary>
    private const int OutlineStep = 4;

    public static FoundElements Find(Image image, JointChannels channels, Image? marked)
    {
        if (Math.Min(image.Width, image.Height) < MinSide)
        {
            return default;
        }

        var wraps = (Wraps.Along(image, down: false), Wraps.Along(image, down: true));
        var frame = Frame(image.Size, MaxSide, wraps);
        if (Math.Min(frame.Width, frame.Height) < MinSide / 2)
        {
            return default;
        }

        if (marked is not null)
        {
            var joints = Filters.Scaled(frame.Shrink(marked, 0, 1), 2f / byte.MaxValue);
            return new FoundElements(Divide(image, channels, joints).Stones);
        }

        var least = channels.Height >= 0 || channels.Occlusion >= 0 ? ReliefQuality : ColourQuality;
        var (best, maps) = (default((StoneSet? Stones, double Quality)), default(JointMaps));
        foreach (var cue in Networks(image, channels, Frame(image.Size, TrialSide, wraps)))
        {
            maps ??= new JointMaps(image, channels, frame);
            var found = Divide(image, channels, maps.WithColour(maps.Of(cue)));
            best = found.Quality > best.Quality ? found : best;
            if (best is { Stones: not null } && best.Quality >= (cue == JointCue.Relief ? least : AmpleQuality))
            {
                break;
            }
        }

        return best.Stones is { } stones && best.Quality >= least
            ? new FoundElements(stones)
            : new FoundElements(null, best.Quality >= JointedQuality);
    }

    private static Raster Frame(Size size, int maxSide, (bool X, bool Y) wraps)
    {
        var factor = (Math.Max(size.Width, size.Height) + maxSide - 1) / maxSide;
        return new Raster(size.Width / factor, size.Height / factor, wraps.X, wraps.Y);
    }

    /// <summary>The cues that show a network on a small copy. Most textures have none, and cost only this.</summary>
    private static List<JointCue> Networks(Image image, JointChannels channels, Raster frame)
    {
        var maps = new JointMaps(image, channels, frame);
        var cues = new List<JointCue>();
        foreach (var cue in maps.Cues)
        {
            if (Connected(maps.Of(cue), cue is JointCue.Relief or JointCue.WideRelief ? ReliefShare : ColourShare)
                >= MinConnected)
            {
                cues.Add(cue);
            }
        }

        return cues;
    }

    /// <summary>The share of the joints' pixels that their largest connected part has.</summary>
    private static double Connected(Raster joints, double share)
    {
        var (values, width) = (joints.Values, joints.Width);
        var least = Math.Clamp(Filters.Quantile(joints, 1 - share), 0.06f, 0.5f);
        var (parts, sizes, all, most) = (new DisjointSets(values.Length), new int[values.Length], 1, 0);
        for (var at = width + 1; at < values.Length; at++)
        {
            for (var side = 0; side < 4 && values[at] > least; side++)
            {
                var other = side == 0 ? at - 1 : at - width + side - 2;
                if (values[other] > least)
                {
                    parts.Join(other, at);
                }
            }
        }

        for (var at = 0; at < values.Length; at++)
        {
            if (values[at] > least)
            {
                (all, most) = (all + 1, Math.Max(most, ++sizes[parts.RootOf(at)]));
            }
        }

        return (double)most / all;
    }

    /// <returns>
    /// The quality is the mean over the area of each cell's strength, times the square of its solidity.
    /// </returns>
    private static (StoneSet? Stones, double Quality) Divide(Image image, JointChannels channels, Raster joints)
    {
        var cells = new Cells(joints);
        var contours = cells.Contours();
        var typical = Watershed.TypicalOf(contours.Select(contour => contour.Area));
        var (stones, whole, usable, sum) = (new List<Stone>(), 1.0, 0.0, 0.0);
        foreach (var contour in contours.FindAll(contour => !contour.IsCut))
        {
            whole += contour.Area;
            if (!contour.IsClosed || contour.X.Length < OutlineStep * Stone.MinPoints / 2
                || contour.X.Max() - contour.X.Min() > MaxSpan * joints.Width
                || contour.Y.Max() - contour.Y.Min() > MaxSpan * joints.Height)
            {
                continue;
            }

            var (solidity, strength) = (contour.Solidity(), Math.Min(1, contour.Strength(joints)));
            sum += contour.Area * strength * solidity * solidity;
            if (solidity >= MinSolidity && strength >= MinStrength)
            {
                usable += contour.Area;
                stones.Add(StoneOf(contour, cells, image, channels.Height, joints));
            }
        }

        if (joints.Values.Length / typical > MaxTypical || 3 * whole < joints.Values.Length)
        {
            return default;
        }

        var set = new StoneSet(joints.WrapsX, joints.WrapsY, channels.Height, [.. stones]);
        return (usable >= MinUsable * whole && StoneFormat.IsSound(set, image.Size) ? set : null, sum / whole);
    }

    private static Stone StoneOf(Contour contour, Cells cells, Image image, int height, Raster frame)
    {
        var count = Math.Clamp(contour.X.Length / OutlineStep, Stone.MinPoints, Stone.MaxPoints) & ~3;
        var (points, middle) = (contour.Smoothed(count), default(Pair));
        var scale = new Pair((double)image.Width / frame.Width, (double)image.Height / frame.Height);
        foreach (var point in points)
        {
            middle += new Pair(point.X * scale.X, point.Y * scale.Y) * (1.0 / count);
        }

        var (origin, outline) = (middle.Rounded, new OutlinePoint[count]);
        for (var i = 0; i < count; i++)
        {
            var (point, place) = (points[i], new Pair(points[i].X * scale.X, points[i].Y * scale.Y));

            // A face's rim shows as joint, so only a part of the room beside it is mortar for sure.
            var room = Math.Min(RoomAt(point), RoomAt((point + points[(i + 1) % count]) * 0.5));
            var slack = Math.Max(0, room - 1.5) * scale.X * 0.6;
            var level = height < 0 ? 0 : RawSamples.At(
                image, Raster.Index((int)Math.Floor(place.X), image.Width, frame.WrapsX),
                Raster.Index((int)Math.Floor(place.Y), image.Height, frame.WrapsY), height);
            outline[i] =
                new OutlinePoint((float)(place.X - origin.X), (float)(place.Y - origin.Y), (float)slack, level);
        }

        return new Stone(
            Raster.Index((int)origin.X, image.Width, true), Raster.Index((int)origin.Y, image.Height, true), outline);

        float RoomAt(Pair point) => cells.RoomAt((int)Math.Floor(point.X), (int)Math.Floor(point.Y));
    }
}
