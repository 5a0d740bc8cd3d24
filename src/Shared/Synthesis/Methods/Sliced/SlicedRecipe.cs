using TexCluster.Imaging.Pyramids;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>Everything about a sliced model but its distributions.</summary>
/// <param name="Bases">The size of each distribution's pool of bases, or 0 to match histograms.</param>
/// <param name="Steps">Of the descent, in each projection.</param>
/// <param name="Rounds">Iterations take these in turn. Each lists the shapes to match, which share no frame.</param>
internal sealed record SlicedRecipe(
    int Scales, int Iterations, int Bases, int Steps, BlockShape[] Shapes, int[][] Rounds)
{
    public const int MaxScales = 8, MaxIterations = 100_000;

    /// <summary>The neighbourhood of Rabin et al. (2011).</summary>
    private const int BlockSide = 4;

    /// <summary>
    /// Eight times as many bases with six steps a projection gain 1 to 4% in realism, in thrice the time.
    /// </summary>
    private const int PoolBases = 32;

    public static SlicedRecipe HeegerBergen(int scales, int iterations) =>
        Of(scales, iterations, order: 1) with { Bases = 0 };

    public static SlicedRecipe Of(int scales, int iterations, int order)
    {
        int[] frames = [.. Enumerable.Range(0, SteerablePyramid.FramesOf(scales))];
        var shapes = frames.Select(frame => new BlockShape([frame], order == 1 ? 1 : BlockSide)).ToList();
        List<int[]> rounds = [frames];
        if (order == 3)
        {
            // Every other iteration joins each scale to the next: the even scales in one, and the odd ones in another.
            shapes.AddRange(Enumerable.Range(0, scales).Select(scale => new BlockShape(
                [.. frames.Where(frame => SteerablePyramid.ScaleOf(frame) - scale is 0 or 1)], Side: 1)));
            int[] Joined(int parity)
            {
                int[] joints = [.. Enumerable.Range(frames.Length, scales).Where((_, scale) => scale % 2 == parity)];
                return [.. joints, .. frames.Except(joints.SelectMany(joint => shapes[joint].Frames))];
            }

            rounds = [Joined(1), frames, Joined(0), frames];
        }

        return new SlicedRecipe(scales, iterations, PoolBases, Steps: 1, [.. shapes], [.. rounds]);
    }
}
