using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling.Quilting;

namespace TexCluster.Synthesis.Editing.Filling.Painting;

/// <summary>
/// The pixels along a hole's border in which another image's colours give way to the surroundings. It is narrower
/// where the hole is, so that every part of a hole keeps a middle in those colours.
/// </summary>
internal sealed class Rim
{
    /// <summary>In pixels.</summary>
    public const int MaxWidth = 8;

    /// <summary>The rim takes one part in so many of the way from the border to the middle.</summary>
    private const int Parts = 3;

    private readonly NodeGrid grid;
    private readonly Image marks;
    private readonly Dictionary<(int X, int Y), int> numbers = [];

    /// <param name="border">The hole's pixels that touch a kept one.</param>
    public Rim(NodeGrid grid, Image marks, List<(int X, int Y)> border)
    {
        (this.grid, this.marks) = (grid, marks);
        var distances = new Image(marks.Size, Mask.Format);
        var layers = Peel(border, distances);

        // A pixel's depth is the greatest distance that can be reached from it by going only inward.
        var depths = new Image(marks.Size, Mask.Format);
        for (var distance = layers.Count; distance > 0; distance--)
        {
            foreach (var (x, y) in layers[distance - 1])
            {
                var depth = distance;
                for (var around = 0; around < 9; around++)
                {
                    if (grid.PixelBeside(x, y, ((around % 3) - 1, (around / 3) - 1)) is var (nextX, nextY)
                        && distances.Row(nextY)[nextX] > distance)
                    {
                        depth = Math.Max(depth, depths.Row(nextY)[nextX]);
                    }
                }

                depths.Row(y)[x] = (byte)depth;
                if (Parts * distance <= depth)
                {
                    numbers[(x, y)] = Pixels.Count;
                    Pixels.Add((x, y));
                }
            }
        }
    }

    public List<(int X, int Y)> Pixels { get; } = [];

    /// <summary>A pixel's place in <see cref="Pixels"/>, or <see cref="Membrane.Fixed"/>.</summary>
    public int NumberOf(int x, int y) => numbers.GetValueOrDefault((x, y), Membrane.Fixed);

    /// <summary>The hole's pixels at each distance from 1 on, as far as it matters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<List<(int X, int Y)>> Peel(List<(int X, int Y)> border, Image distances)
    {
        border.ForEach(pixel => distances.Row(pixel.Y)[pixel.X] = 1);
        List<List<(int X, int Y)>> layers = [border];
        while (layers.Count < Parts * MaxWidth)
        {
            layers.Add([]);
            foreach (var (x, y) in layers[^2])
            {
                for (var direction = 0; direction < NodeGrid.Directions; direction++)
                {
                    if (grid.PixelBeside(x, y, NodeGrid.Towards(direction)) is var (nextX, nextY)
                        && marks.Row(nextY)[nextX] == Site.Hole && distances.Row(nextY)[nextX] == 0)
                    {
                        distances.Row(nextY)[nextX] = (byte)layers.Count;
                        layers[^1].Add((nextX, nextY));
                    }
                }
            }
        }

        return layers;
    }
}
