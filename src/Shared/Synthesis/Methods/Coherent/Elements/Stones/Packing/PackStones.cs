using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>Packs one block of stones, which several strips then share.</summary>
internal sealed record PackStones(Blob<IModel> Model, Canvas Canvas, ElementGuide? Guide, int Column, int Row)
    : ITask<Blob<PlacedStone[]>>
{
    public ShardKey Shard => new("deck", Row);

    public Blob<PlacedStone[]> Run(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        var plan = new PackPlan((StoneSet)model.Elements!, model, Canvas);
        return new Blob<PlacedStone[]>(
            new StoneBlock(plan, Guide, Canvas.Rng.For("stones"), cancellation).Pack(Column, Row));
    }
}
