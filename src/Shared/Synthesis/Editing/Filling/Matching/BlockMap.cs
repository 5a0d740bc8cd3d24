using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Editing.Filling.Matching;

/// <summary>The source in blocks of nodes: small enough to compare a frame with every position nearby.</summary>
internal sealed class BlockMap
{
    /// <summary>The side of a frame, in blocks.</summary>
    public const int FrameBlocks = 12;

    /// <summary>Lets a frame hang over the edge of the source by half.</summary>
    private const int Border = FrameBlocks / 2;

    /// <summary>Four means, the contrast, and 1 where the block may be copied.</summary>
    private const int Planes = 6;

    private readonly float[] values;
    private readonly int pitch, plane;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockMap(SourceFeatures source, int side, float contrastWeight)
    {
        (Side, Size) = (side, new Size(source.Cells.Width / side, source.Cells.Height / side));
        pitch = Size.Width + FrameBlocks + Vector<float>.Count;
        plane = pitch * (Size.Height + FrameBlocks);
        values = new float[Planes * plane];
        var nodes = new uint[side * side];
        for (var y = 0; y < Size.Height; y++)
        {
            for (var x = 0; x < Size.Width; x++)
            {
                for (var i = 0; i < nodes.Length; i++)
                {
                    nodes[i] =
                        source.NodeAt(((x * side) + (i % side)) * source.Step, ((y * side) + (i / side)) * source.Step);
                }

                if (Block.Of(nodes, contrastWeight) is var (mean, contrast))
                {
                    ReadOnlySpan<float> planes = [mean.X, mean.Y, mean.Z, mean.W, contrast, 1];
                    for (var i = 0; i < Planes; i++)
                    {
                        values[(i * plane) + ((y + Border) * pitch) + x + Border] = planes[i];
                    }
                }
            }
        }
    }

    /// <summary>The side of a block, in nodes.</summary>
    public int Side { get; }

    public Size Size { get; }

    /// <summary>
    /// The weighted mean squared difference from a frame's blocks, for the frame centred on each block of a window.
    /// It is infinite where the centre, or much of the frame, may not be copied.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Compare(ReadOnlySpan<(int X, int Y, Block Block, float Weight)> frame, Window window)
    {
        const float LeastSeen = 0.5f;
        var costs = new float[window.Size.Area + Vector<float>.Count];
        for (var y = 0; y < window.Height; y++)
        {
            for (var x = 0; x < window.Width; x += Vector<float>.Count)
            {
                var origin = ((window.Y + y) * pitch) + window.X + x;
                var (sum, seen, all) = (Vector<float>.Zero, Vector<float>.Zero, 0f);
                var centre = Load(origin + (Border * pitch) + Border, 5);
                foreach (ref readonly var one in centre == Vector<float>.Zero ? [] : frame)
                {
                    var at = origin + (one.Y * pitch) + one.X;
                    var mean = one.Block.Mean;
                    var weight = Load(at, 5) * one.Weight;
                    sum += weight * (Square(at, 0, mean.X) + Square(at, 1, mean.Y) + Square(at, 2, mean.Z)
                        + Square(at, 3, mean.W) + Square(at, 4, one.Block.Contrast));
                    seen += weight;
                    all += one.Weight;
                }

                // Dividing by the share seen twice keeps a glimpse from winning by luck.
                var share = (seen + Vector<float>.One) / (all + 1);
                var usable = Vector.GreaterThan(share * centre, new Vector<float>(LeastSeen));
                Vector.ConditionalSelect(
                    usable, (sum + Vector<float>.One) / (share * share), new(float.PositiveInfinity))
                    .CopyTo(costs, (y * window.Width) + x);
            }
        }

        return costs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Load(int at, int index) => new(values, (index * plane) + at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Square(int at, int index, float value)
    {
        var difference = Load(at, index) - new Vector<float>(value);
        return difference * difference;
    }
}
