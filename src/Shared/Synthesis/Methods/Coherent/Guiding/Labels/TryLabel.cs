using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>Lays a corner of a canvas in one label, and gives the share of it that has elements of another.</summary>
internal sealed record TryLabel(
    Blob<IModel> Model, Canvas Canvas, ElementGuide Guide, Window Corner, Blob<PlacedStone[]>[] Laid) : ITask<double>
{
    private const int MaxSide = 1024;

    private const float WrongCost = 0.5f;

    public ShardKey Shard => new("training", 0);

    public static async Task<double> RunAsync(
        Blob<IModel> shared, Canvas canvas, ElementGuide guide, int label, IExecutor executor)
    {
        var (model, plain) = ((CoherentModel)shared.Value, new Image(new Size(1, 1), guide.Wanted.Value.Format));
        plain.Row(0)[0] = (byte)label;
        guide = guide with { Wanted = new Blob<Image>(plain) };
        var corner = Window.Whole(model.ExemplarSize).Within(Window.Whole(canvas.Period))
            .Within(new Window(0, 0, MaxSide, MaxSide));
        var laid = await model.Elements!.Plan(shared, canvas, guide, executor).LayAsync(corner);
        return await executor.RunAsync(new TryLabel(shared, canvas, guide, corner, laid));
    }

    public double Run(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        bool[] isWrong = [.. Enumerable.Range(0, Guide.Count).Select(element => Guide.Cost(element, 0, 0) > WrongCost)];
        var owners = model.Elements!.PainterOf(model, Canvas, Guide, Laid).Owners(Corner);
        return (double)owners.Count(owner => isWrong[owner.Element]) / owners.Length;
    }
}
