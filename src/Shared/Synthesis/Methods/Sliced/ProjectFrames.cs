using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Pyramids;
using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>
/// A pyramid as a blob: only its measures travel, and each worker makes the filters that it needs once.
/// </summary>
internal sealed class PyramidLayout(Size size, int scales)
{
    public Size Size { get; } = size;

    public int Scales { get; } = scales;

    public SteerablePyramid Pyramid { get; } = new(size, scales);
}

/// <summary>
/// Takes some frames from the image's spectra, and projects their blocks onto a distribution. The transforms are done
/// here too, so that little is left for the plan.
/// </summary>
internal sealed record ProjectFrames(
    Blob<PyramidLayout> Layout, Blob<Points> Spectra, BlockShape Shape, Blob<Constraint> Target, int FirstStep,
    int Steps, Rng Rng, int Revision) : ITask<FrameMove[]>
{
    public const string ShardKind = "frame";

    public ShardKey Shard => new(ShardKind, Shape.Frames[0]);

    public long Cost => Shape.Frames.Sum(frame => Layout.Value.Size.Area >> (2 * SteerablePyramid.ScaleOf(frame)));

    public FrameMove[] Run(CancellationToken cancellation)
    {
        var pyramid = Layout.Value.Pyramid;
        var frames = Array.ConvertAll(Shape.Frames, frame => Planes.Frame(Spectra.Value, pyramid[frame]));
        var corners = Shape.Tiling(pyramid, Rng);
        var blocks = Shape.Gather(pyramid, frames, corners);
        float[] before = [.. blocks.Values];
        cancellation.ThrowIfCancellationRequested();
        Target.Value.Project(blocks, FirstStep, Steps);

        Subtract(blocks.Values, before);
        Array.ForEach(frames, planes => Array.Clear(planes.Values));
        Shape.Scatter(pyramid, blocks, corners, frames);
        return [.. Shape.Frames.Zip(frames, (frame, moves) => FrameMove.Of(frame, moves, pyramid[frame]))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(float[] values, float[] before)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] -= before[i];
        }
    }
}
