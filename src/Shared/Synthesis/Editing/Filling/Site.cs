using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Editing.Filling;

/// <summary>
/// Holes that lie close enough to be filled together, and the surroundings that they are filled from.
/// </summary>
/// <param name="Blocks">The squares of the image that hold the holes.</param>
internal sealed record Site(Window Window, IReadOnlyList<Window> Blocks)
{
    /// <summary>The marks of a site's pixels. Another site's hole is neither filled nor looked at.</summary>
    public const byte Kept = 0, Foreign = 1, Hole = Mask.Marked;

    /// <summary>Holes in squares of this side that touch are one site.</summary>
    private const int BlockSide = 16;

    /// <summary>Bounds the work of a look that asks for wider surroundings than the holes' own side.</summary>
    private const int MostMargin = 1024;

    public static IReadOnlyList<Site> AllOf(Mask hole, bool wraps, FillLook look)
    {
        var whole = Window.Whole(hole.Size);
        var blocks = MarkedBlocks(hole);
        var left = blocks.ToHashSet();
        List<List<(int X, int Y)>> groups =
            wraps ? [blocks] : [.. blocks.Where(left.Remove).Select(first => Gather(first, left))];
        return
        [
            .. groups
                .Select(group => group.ConvertAll(block => BlockAt(block.X * BlockSide, block.Y * BlockSide, hole)))
                .Select(group => new Site(wraps ? whole : Surroundings(group, hole.Size, look), group)),
        ];
    }

    /// <summary>The mark of each pixel of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Image Marks(Mask hole)
    {
        var marks = hole.Pixels.Crop(Window);
        for (var y = 0; y < marks.Height; y++)
        {
            marks.Row(y).Replace(Hole, Foreign);
        }

        foreach (var block in Blocks)
        {
            for (var y = block.Y; y < block.Bottom; y++)
            {
                marks.Row(y - Window.Y).Slice(block.X - Window.X, block.Width).Replace(Foreign, Hole);
            }
        }

        return marks;
    }

    /// <summary>The window's pixels with the holes blanked, so that what they held cannot shape the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Image Cut(Image image, Image marks)
    {
        var (pixels, bytes) = (image.Crop(Window), image.Format.BytesPerPixel);
        for (var y = 0; y < marks.Height; y++)
        {
            var row = marks.Row(y);
            for (int x = row.IndexOfAnyExcept(Kept), last = row.LastIndexOfAnyExcept(Kept); x >= 0 && x <= last; x++)
            {
                if (row[x] != Kept)
                {
                    pixels.Row(y).Slice(x * bytes, bytes).Clear();
                }
            }
        }

        return pixels;
    }

    /// <summary>Copies the site's own holes, and nothing else, from the window's pixels to the image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Paste(Image pixels, Image marks, Image image)
    {
        var bytes = image.Format.BytesPerPixel;
        for (var y = 0; y < marks.Height; y++)
        {
            var row = marks.Row(y);
            var target = image.Row(Window.Y + y)[(Window.X * bytes)..];
            for (int x = row.IndexOf(Hole), last = row.LastIndexOf(Hole); x >= 0 && x <= last; x++)
            {
                if (row[x] == Hole)
                {
                    pixels.Row(y).Slice(x * bytes, bytes).CopyTo(target[(x * bytes)..]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(int X, int Y)> MarkedBlocks(Mask hole)
    {
        var blocks = new List<(int X, int Y)>();
        for (var top = 0; top < hole.Size.Height; top += BlockSide)
        {
            for (var left = 0; left < hole.Size.Width; left += BlockSide)
            {
                var block = BlockAt(left, top, hole);
                for (var y = top; y < block.Bottom; y++)
                {
                    if (hole.Pixels.Row(y).Slice(left, block.Width).Contains(Hole))
                    {
                        blocks.Add((left / BlockSide, top / BlockSide));
                        break;
                    }
                }
            }
        }

        return blocks;
    }

    private static List<(int X, int Y)> Gather((int X, int Y) first, HashSet<(int X, int Y)> left)
    {
        List<(int X, int Y)> group = [first];
        for (var i = 0; i < group.Count; i++)
        {
            for (var around = 0; around < 9; around++)
            {
                var next = (group[i].X + (around % 3) - 1, group[i].Y + (around / 3) - 1);
                if (left.Remove(next))
                {
                    group.Add(next);
                }
            }
        }

        return group;
    }

    private static Window Surroundings(List<Window> blocks, Size size, FillLook look)
    {
        var (left, top) = (blocks.Min(block => block.X), blocks.Min(block => block.Y));
        var (width, height) = (blocks.Max(block => block.Right) - left, blocks.Max(block => block.Bottom) - top);
        var side = BlockSide * (int)Math.Sqrt(blocks.Count);
        var margin = look.LeastMargin + Math.Max(side, Math.Min(look.MarginPerSide * side, MostMargin));
        return new Window(left, top, width, height).Grow(margin).Within(Window.Whole(size));
    }

    private static Window BlockAt(int left, int top, Mask hole) =>
        new Window(left, top, BlockSide, BlockSide).Within(Window.Whole(hole.Size));
}
