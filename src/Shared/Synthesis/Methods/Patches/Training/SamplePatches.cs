using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Patches.Rendering;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Patches.Training;

/// <summary>
/// Runs the stages so far on one window of a training field, and samples the patches that the next will meet.
/// </summary>
/// <param name="Corners">Where their top left pixels may lie.</param>
internal sealed record SamplePatches(
    Blob<Sources> Sources, Blob<Stage>[] Stages, int Revision, Canvas Canvas, int Level, int Side, Window Corners,
    int Count) : ITask<Points>
{
    public ShardKey Shard => new("training-field", Corners.Y);

    public Points Run(CancellationToken cancellation)
    {
        var solver =
            new PatchSolver(Sources.Value, [.. Stages.Select(stage => stage.Value)], Revision, Canvas, cancellation);
        var field = solver.Input(
            Stages.Length, Level,
            Corners with { Width = Corners.Width + Side - 1, Height = Corners.Height + Side - 1 });
        var places = Sampling.Spread(Canvas.Rng.For("samples").For(Corners.Y), Count, (int)Corners.Size.Area);
        var patches = Points.Allocate(places.Length, Side * Side * field.Channels);
        for (var i = 0; i < places.Length; i++)
        {
            var (row, column) = Math.DivRem(places[i], Corners.Width);
            field.CopyPatch(Corners.X + column, Corners.Y + row, Side, patches[i]);
        }

        return patches;
    }
}
