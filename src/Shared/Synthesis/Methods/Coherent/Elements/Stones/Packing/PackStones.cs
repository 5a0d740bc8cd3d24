using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>Packs and settles one region of stones, which several strips then share.</summary>
/// <param name="Borders">The stones of each of the region's borders.</param>
internal sealed record PackStones(
    Blob<IModel> Model, Canvas Canvas, ElementGuide? Guide, Region Region, Blob<PlacedStone[]>[] Borders)
    : ITask<Blob<PlacedStone[]>>
{
    public ShardKey Shard => new("deck", Region.Row);

    public Blob<PlacedStone[]> Run(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        var plan = new PackPlan((StoneSet)model.Elements!, model, Canvas);
        Shape[] shapes = [.. plan.Stones.Select((stone, at) => new Shape(stone, plan.Polygons[at], plan.X, plan.Y))];
        var (earlier, around) = (Earlier(plan), new Neighbourhood(plan, shapes, new Alignment(plan, shapes), Guide));
        var rng = Canvas.Rng.For("stones").For(Region.Row).For(Region.Column);

        var packed = new Packer(plan, shapes, around, Region, earlier, rng).Pack(cancellation);
        var settled = Settling.Settle(plan, shapes, earlier, packed);
        return new Blob<PlacedStone[]>(Array.FindAll(settled, stone =>
            Region.Keeps(plan, shapes[stone.Stone].BodyAt(stone.Corner.X, stone.Corner.Y))));
    }

    private List<PlacedStone> Earlier(PackPlan plan)
    {
        var (earlier, borders) = (new List<PlacedStone>(), Region.Borders(plan));
        for (var at = 0; at < borders.Length; at++)
        {
            var (right, down) = (borders[at].Column / (2 * plan.X.Blocks), borders[at].Row / (2 * plan.Y.Blocks));
            earlier.AddRange(Borders[at].Value.Select(stone => stone with
            {
                X = stone.X + (right * plan.X.Period),
                Y = stone.Y + (down * plan.Y.Period),
                Corner = new GridCell(stone.Corner.X + (right * plan.X.Cells), stone.Corner.Y + (down * plan.Y.Cells)),
            }));
        }

        return earlier;
    }
}
