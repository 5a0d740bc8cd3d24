using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones;

/// <summary>One appearance of a placed stone, which a window past the canvas's edge may show again.</summary>
/// <param name="Bounds">The pixels that it may be drawn on.</param>
internal sealed record ShownStone(PlacedStone Placed, int X, int Y, Window Bounds, StoneWarp Warp);

/// <summary>A stone's claim to a pixel.</summary>
/// <param name="Stone">Its place in <see cref="StoneClaims.Present"/>, or -1.</param>
internal readonly record struct Claim(int Stone, WarpPoint Point);

/// <summary>For each pixel of a tile, the two stones that it lies deepest in or nearest to.</summary>
internal sealed class StoneClaims
{
    public const int TileSide = 96;

    /// <summary>A second claim is sure to be kept this many pixels to either side of two stones' border.</summary>
    public const float BorderReach = 10;

    /// <summary>A warp is worked out at about so many steps across a stone, and is bilinear between them.</summary>
    private const int Steps = 12, MinStep = 2;

    private static readonly Claim None = new(-1, new WarpPoint(0, 0, float.MaxValue, 0, 0));

    private readonly ShownStone[] stones;
    private WarpPoint[] above = [], below = [];

    public StoneClaims(StoneSet set, Size period, Blob<PlacedStone[]>[] laid, Window window)
    {
        var (shown, sources) = (new List<ShownStone>(), new Polygon?[set.Count]);
        foreach (var placed in laid.SelectMany(block => block.Value))
        {
            var (bounds, warp) = (BoundsOf(placed), default(StoneWarp));
            for (var y = FirstLap(bounds.Bottom, window.Y, period.Height); bounds.Y + y < window.Bottom;
                y += period.Height)
            {
                for (var x = FirstLap(bounds.Right, window.X, period.Width); bounds.X + x < window.Right;
                    x += period.Width)
                {
                    var stone = set.All[placed.Stone];
                    warp ??= new StoneWarp(stone, placed, sources[placed.Stone] ??= new Polygon(stone.Outline));
                    shown.Add(new ShownStone(
                        placed, (int)(placed.X + x), (int)(placed.Y + y),
                        bounds with { X = (int)(bounds.X + x), Y = (int)(bounds.Y + y) }, warp));
                }
            }
        }

        // A tie goes to the first stone, so their order must not depend on the window.
        shown.Sort((a, b) =>
            a.Y != b.Y ? a.Y.CompareTo(b.Y) : a.X != b.X ? a.X.CompareTo(b.X) : a.Placed.Stone - b.Placed.Stone);
        stones = [.. shown];
    }

    /// <summary>Those that reach the last tile.</summary>
    public List<ShownStone> Present { get; } = [];

    /// <summary>Row by row over the last tile.</summary>
    public Claim[] First { get; } = new Claim[TileSide * TileSide];

    public Claim[] Second { get; } = new Claim[TileSide * TileSide];

    public void Find(Window tile)
    {
        First.AsSpan(0, tile.Width * tile.Height).Fill(None);
        Second.AsSpan(0, tile.Width * tile.Height).Fill(None);
        Present.Clear();
        foreach (var stone in stones)
        {
            if (stone.Bounds.Within(tile) is { Width: > 0, Height: > 0 } part)
            {
                Present.Add(stone);
                Add(stone, part, tile);
            }
        }
    }

    private static Window BoundsOf(PlacedStone placed)
    {
        int left = 0, top = 0, right = 0, bottom = 0;
        foreach (var point in placed.Outline)
        {
            (left, right) = (Math.Min(left, (int)point.X - 1), Math.Max(right, (int)point.X + 1));
            (top, bottom) = (Math.Min(top, (int)point.Y - 1), Math.Max(bottom, (int)point.Y + 1));
        }

        return new Window(placed.X + left, placed.Y + top, right - left, bottom - top).Grow(placed.Margin);
    }

    /// <summary>The least multiple of the period that moves an end past a start.</summary>
    private static long FirstLap(long end, int start, int period) =>
        ((long)Math.Floor((double)(start - end) / period) + 1) * period;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> LanesOf(in WarpPoint point) =>
        Vector128.Create(point.X, point.Y, point.Beyond, point.Lift);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ShownStone stone, Window part, Window tile)
    {
        var (number, bounds) = (Present.Count - 1, stone.Bounds);
        var step = Math.Max(MinStep, Math.Min(bounds.Width, bounds.Height) / Steps);
        var (left, top) = (part.X - ((part.X - bounds.X) % step), part.Y - ((part.Y - bounds.Y) % step));
        var columns = ((part.Right - 1 - left) / step) + 2;
        if (above.Length < columns)
        {
            (above, below) = (new WarpPoint[2 * columns], new WarpPoint[2 * columns]);
        }

        for (var row = top; row - step < part.Bottom; row += step)
        {
            (above, below) = (below, above);
            for (var column = 0; column < columns; column++)
            {
                below[column] = stone.Warp.At(left + (column * step) - stone.X + 0.5f, row - stone.Y + 0.5f);
            }

            for (var column = 0; column < columns - 1 && row > top; column++)
            {
                var square = new Window(left + (column * step), row - step, step, step);
                Add(number, square, square.Within(part), column, tile);
            }
        }
    }

    /// <summary>Claims a part of the square between four points of a warp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int number, Window square, Window part, int column, Window tile)
    {
        var (a, b, c, d) = (above[column], above[column + 1], below[column], below[column + 1]);
        var (perPixel, firsts, seconds) = (1f / square.Width, First, Second);
        for (var y = part.Y; y < part.Bottom; y++)
        {
            var (down, row) = ((y - square.Y) * perPixel, ((y - tile.Y) * tile.Width) - tile.X);
            var start = LanesOf(a) + ((LanesOf(c) - LanesOf(a)) * down);
            var slope = (LanesOf(b) + ((LanesOf(d) - LanesOf(b)) * down) - start) * perPixel;
            var slack = a.Slack + ((c.Slack - a.Slack) * down);
            var slackSlope = (b.Slack + ((d.Slack - b.Slack) * down) - slack) * perPixel;
            for (var x = part.X; x < part.Right; x++)
            {
                float across = x - square.X;
                var lanes = start + (slope * across);
                ref var target = ref firsts[row + x];
                var lead = lanes[2] - target.Point.Beyond;
                if (lead >= 2 * BorderReach || (lead >= 0 && lanes[2] >= seconds[row + x].Point.Beyond))
                {
                    continue;
                }

                if (lead >= 0)
                {
                    target = ref seconds[row + x];
                }
                else if (target.Stone >= 0)
                {
                    seconds[row + x] = target;
                }

                target = new Claim(
                    number, new WarpPoint(lanes[0], lanes[1], lanes[2], lanes[3], slack + (slackSlope * across)));
            }
        }
    }
}
