using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Showing;

/// <summary>Draws one strip of an ID map, in which each placed element has one flat colour.</summary>
/// <param name="Cell">See <see cref="IdColours"/>.</param>
internal sealed record DrawIds(
    Blob<IModel> Model, Canvas Canvas, ElementGuide? Guide, Size Cell, Window Window, StripEncoding Encoding,
    Blob<PlacedStone[]>[] Laid) : TileTask(Window, Encoding)
{
    /// <summary>An owner is four times the size of its colour, so a strip is asked for in parts.</summary>
    private const int PartWidth = 1024;

    public static ITilePlanner Plan(
        CoherentModel model, Canvas canvas, ElementGuide? guide, StripEncoding encoding, IExecutor executor)
    {
        var shared = new Blob<IModel>(model);
        var cell = IdColours.CellFor(ElementSizes.Of(model.Elements!, model.ExemplarSize));
        return new ElementStrips(
            model.Elements!.Plan(shared, canvas, guide, executor),
            (strip, laid) => new DrawIds(shared, canvas, guide, cell, strip, encoding, laid));
    }

    protected override Image Draw(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        var painter = model.Elements!.PainterOf(model, Canvas, Guide, Laid);
        var (strip, colours) = (new Image(Window.Size, IdColours.Format), new IdColours(Cell, Canvas));
        for (var left = 0; left < Window.Width; left += PartWidth)
        {
            cancellation.ThrowIfCancellationRequested();
            var part = Window with { X = Window.X + left, Width = Math.Min(PartWidth, Window.Width - left) };
            var owners = painter.Owners(part);
            for (var y = 0; y < part.Height; y++)
            {
                Fill(owners.AsSpan(y * part.Width, part.Width), colours, strip.Row(y)[(3 * left)..]);
            }
        }

        return strip;
    }

    private static void Fill(ReadOnlySpan<Owner> owners, IdColours colours, Span<byte> row)
    {
        var colour = colours.Of(owners[0]);
        for (var x = 0; x < owners.Length; x++)
        {
            colour = x > 0 && owners[x] != owners[x - 1] ? colours.Of(owners[x]) : colour;
            (row[3 * x], row[(3 * x) + 1], row[(3 * x) + 2]) = colour;
        }
    }
}
