using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;

/// <summary>Draws one exemplar of a blend as it would be alone, from its elements or else from its blocks.</summary>
internal sealed record LeadSource(BlendPart Part, Canvas Canvas, PieceBlock[] Blocks, IElementPainter? Elements)
{
    /// <summary>The shapes of one window, and a way to the picture of a part of it.</summary>
    /// <param name="owners">For elements, those of the window grown by <see cref="Shapes.Reach"/>.</param>
    public (Image Shapes, Func<Window, Image> Picture) Draw(
        Window window, Owner[]? owners, CancellationToken cancellation)
    {
        var (own, analysis, _) = Part;
        if (Elements is null)
        {
            return (Quilt(analysis.Shapes, analysis.ShapeTones(), window),
                part => Quilt(own.Exemplar, own.Tones, part));
        }

        // A painter resamples and levels its own exemplar, so the shapes are measured on what it gives.
        var area = window.Grow(Shapes.Reach(analysis.Shift));
        var picture = Elements.Paint(area, cancellation);
        var shapes = Shapes.Like(Shapes.LightOf(picture, own.Emphasis), analysis.Shift, analysis.Scales);
        JointNearness.OfCanvas(owners!, analysis.Shift, shapes);
        return (Crop(shapes, window), part => Crop(picture, part));

        Image Crop(Image image, Window part) => image.Crop(part with { X = part.X - area.X, Y = part.Y - area.Y });
    }

    private Image Quilt(Image source, ToneMap tones, Window area) => Wrapping.Draw(
        area, Canvas.Period, source.Format, part => Painter.Paint(source, tones, Part.Own.Look, Blocks, part));
}
