using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Finding;

/// <summary>Gives each pixel to the nearest face, so that two stones meet in the middle of their joint.</summary>
internal sealed class Cells
{
    /// <summary>A face is under this on the map of joints, and has at least so many pixels.</summary>
    private const float MaxFace = 0.35f, MinFace = 16;

    /// <summary>Chamfer distances of a straight and a diagonal step.</summary>
    private const int Straight = 5, Diagonal = 7;

    private readonly Raster frame;
    private readonly int[] labels, distances;

    public Cells(Raster joints)
    {
        (frame, labels, distances) = (joints, Watershed.Regions(joints), new int[joints.Values.Length]);
        var (faces, areas) = (Filters.Open(Filters.Scaled(joints, -1), 1).Values, new int[labels.Length]);
        for (var at = 0; at < labels.Length; at++)
        {
            areas[labels[at]] += faces[at] > -MaxFace ? 1 : 0;
        }

        for (var at = 0; at < labels.Length; at++)
        {
            distances[at] = faces[at] > -MaxFace && areas[labels[at]] >= MinFace ? 0 : int.MaxValue / 2;
        }

        // The second round carries distances over the wrap.
        for (var pass = 0; pass < 4; pass++)
        {
            Spread(pass % 2 == 0 ? 1 : -1);
        }
    }

    /// <summary>Or -1 past an edge that does not wrap.</summary>
    public int LabelAt(int x, int y) =>
        (frame.WrapsX || (uint)x < (uint)frame.Width) && (frame.WrapsY || (uint)y < (uint)frame.Height)
            ? labels[IndexOf(x, y)]
            : -1;

    /// <summary>The distance to the nearest face, in pixels.</summary>
    public float RoomAt(int x, int y) => (float)distances[IndexOf(x, y)] / Straight;

    /// <summary>The border of each connected cell, clockwise, as the corners between its pixels.</summary>
    public List<Contour> Contours()
    {
        var (contours, seen, stack) = (new List<Contour>(), new bool[labels.Length], new List<int>());
        for (var start = 0; start < labels.Length; start++)
        {
            if (seen[start])
            {
                continue;
            }

            var (area, topX, topY) = (0, start % frame.Width, start / frame.Width);
            Visit(topX, topY, labels[start]);
            for (; stack.Count > 0; area++)
            {
                var (x, y) = (stack[^2], stack[^1]);
                stack.RemoveRange(stack.Count - 2, 2);
                (topX, topY) = y < topY || (y == topY && x < topX) ? (x, y) : (topX, topY);
                Visit(x - 1, y, labels[start]);
                Visit(x + 1, y, labels[start]);
                Visit(x, y - 1, labels[start]);
                Visit(x, y + 1, labels[start]);
            }

            contours.Add(Trace(topX, topY, area));
        }

        return contours;

        void Visit(int x, int y, int label)
        {
            if (LabelAt(x, y) == label && !seen[IndexOf(x, y)])
            {
                seen[IndexOf(x, y)] = true;
                stack.Add(x);
                stack.Add(y);
            }
        }
    }

    private int IndexOf(int x, int y) =>
        (Raster.Index(y, frame.Height, frame.WrapsY) * frame.Width) + Raster.Index(x, frame.Width, frame.WrapsX);

    /// <summary>
    /// Walks with the cell on its right. A cell that meets itself over the wrap has no closed border.
    /// </summary>
    private Contour Trace(int startX, int startY, int area)
    {
        var (xs, ys, label) = (new List<int>(), new List<int>(), LabelAt(startX, startY));
        var (x, y, dx, dy, isCut) = (startX, startY, 1, 0, false);
        do
        {
            xs.Add(x);
            ys.Add(y);
            (x, y) = (x + dx, y + dy);
            var left = LabelAt(x + ((dx + dy - 1) / 2), y + ((dy - dx - 1) / 2));
            var right = LabelAt(x + ((dx - dy - 1) / 2), y + ((dy + dx - 1) / 2));
            (dx, dy) = right != label ? (-dy, dx) : left == label ? (dy, -dx) : (dx, dy);
            isCut |= left < 0 || right < 0;
        }
        while ((x != startX || y != startY) && xs.Count < 4 * (frame.Width + frame.Height));

        return new Contour([.. xs], [.. ys], area, isCut, x == startX && y == startY);
    }

    private void Spread(int step)
    {
        var width = frame.Width;
        for (var y = step > 0 ? 0 : frame.Height - 1; (uint)y < (uint)frame.Height; y += step)
        {
            var (row, before) = (y * width, IndexOf(0, y - step));
            for (var x = step > 0 ? 0 : width - 1; (uint)x < (uint)width; x += step)
            {
                if (distances[row + x] > 0)
                {
                    var behind = Raster.Index(x - step, width, frame.WrapsX);
                    Take(row + x, row + behind, Straight);
                    Take(row + x, before + x, Straight);
                    Take(row + x, before + behind, Diagonal);
                    Take(row + x, before + Raster.Index(x + step, width, frame.WrapsX), Diagonal);
                }
            }
        }
    }

    private void Take(int at, int from, int step)
    {
        if (distances[from] + step < distances[at])
        {
            (distances[at], labels[at]) = (distances[from] + step, labels[from]);
        }
    }
}
