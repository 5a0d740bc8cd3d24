using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Coherent.Rendering;

/// <summary>Computes one block of a coarse level, which many strips then share.</summary>
internal sealed record SolveBlock(
    Blob<IModel> Model, Canvas Canvas, int Depth, Region Region, Blob<PositionField>[] Coarser)
    : ITask<Blob<PositionField>>
{
    public ShardKey Shard => new($"level-{Depth}", Region.Rows.First);

    public Blob<PositionField> Run(CancellationToken cancellation) =>
        new(new LevelSolver(((CoherentModel)Model.Value).Levels, Depth, Canvas)
            .Solve(Region, [.. Coarser.Select(block => block.Value)], cancellation));
}
