using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Placing;
using TexCluster.Synthesis.Methods.Coherent.Training;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding;

/// <summary>Gives a model the smaller pieces, and the penalties, that following a picture needs.</summary>
internal sealed record Refit(Blob<IModel> Model, float[] Emphasis, int Side, PlacementRules Rules) : ITask<Blob<IModel>>
{
    public ShardKey Shard => new("training", 0);

    public Blob<IModel> Run(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        var pyramid = new FeaturePyramid(model.Exemplar, Emphasis);
        var scale = new PieceScale(Math.Clamp(Side, PieceScale.MinSide, PieceScale.MaxSide(model.ExemplarSize)));
        return new Blob<IModel>(model.Rescaled(model.Exemplar, pyramid, scale) with { Rules = Rules });
    }
}
