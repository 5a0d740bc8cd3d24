using System.Numerics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Painting;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding;

/// <summary>
/// Where the exemplar has no border of the shape wanted, regions meet at the joins of pieces, in steps. There each
/// pixel is taken from whichever of the four pieces around it is most like the canvas's correspondence map. A border
/// that a piece brought along is left alone while it is nearly in place.
/// </summary>
internal sealed class BorderRefiner
{
    private const float Apart = 2 * FeatureMap.MaxFeature * FeatureMap.MaxFeature;

    private readonly Image exemplar;
    private readonly FeatureMap map;
    private readonly PieceBlock block;
    private readonly Fade fade;
    private readonly LabelLook look;

    private BorderRefiner(CoherentModel model, FeatureMap map, PieceBlock block)
    {
        (exemplar, look, this.map, this.block) = (model.Exemplar, model.Look.Labels, map, block);
        fade = new Fade(exemplar.Format, 1, model.Look.Feather);
    }

    /// <param name="picture">The window, as painted from the blocks.</param>
    /// <param name="wanted">The canvas's correspondence map over an area.</param>
    public static void Refine(
        Image picture, Window window, CoherentModel model, FeatureMap map, Func<Window, Image> wanted,
        PieceBlock[] blocks)
    {
        foreach (var block in blocks)
        {
            if (window.Within(block.Area) is { Size.Area: > 0 } part)
            {
                new BorderRefiner(model, map, block).Refine(picture, window, part, wanted);
            }
        }
    }

    private static bool IsLevel(Image goal, int x, int y) =>
        goal.Row<uint>(y)[x - 1] == goal.Row<uint>(y)[x + 1] && goal.Row<uint>(y - 1)[x] == goal.Row<uint>(y + 1)[x];

    private void Refine(Image picture, Window window, Window part, Func<Window, Image> wanted)
    {
        // The correspondence map lies on one grid whatever the window, and reaches a pixel past it.
        var (step, bytes) = (map.Step, exemplar.Format.BytesPerPixel);
        var (left, top) = ((part.X & -step) - step, (part.Y & -step) - step);
        var goal = wanted(new Window(left, top, part.Right + step - left, part.Bottom + step - top));
        Span<Place> shown = stackalloc Place[4];
        for (var y = part.Y; y < part.Bottom; y++)
        {
            var line = picture.Row(y - window.Y);
            var goals = goal.Row<uint>((y - top) >> map.Shift);
            var below = block.Y.JoinAt(y);
            for (int x = part.X, after = block.X.JoinAt(x); x < part.Right; x++)
            {
                after += x < block.X.Middles[after] ? 0 : 1;
                var places = shown[..Shown(shown, after, below, x, y)];
                if (!AllHave(places, goals[(x - left) >> map.Shift]))
                {
                    var isLevel = IsLevel(goal, (x - left) >> map.Shift, (y - top) >> map.Shift);
                    var weight = isLevel ? look.InteriorWeight : 1;
                    var want = new Want(CorrespondenceMaps.Between(goal, map.Shift, x - left, y - top), weight / Apart);
                    var pixel = line.Slice((x - window.X) * bytes, bytes);
                    Replace(pixel, Unfade(pixel, places, want), want, (after, below), x, y);
                }
            }
        }
    }

    /// <summary>Lists the places that the painter mixed into a pixel, its own piece's first.</summary>
    /// <returns>How many there are.</returns>
    private int Shown(Span<Place> places, int after, int below, int x, int y)
    {
        var (count, down) = (0, y - block.CutAbove(below, x));
        for (var i = 0; i < (Math.Abs(down) <= block.Y.Ramp(below) ? 2 : 1); i++)
        {
            var row = below - (down < 0 ? 1 - i : i);
            var across = x - block.CutBefore(after, row, y);
            for (var j = 0; j < (Math.Abs(across) <= block.X.Ramp(after) ? 2 : 1); j++)
            {
                places[count++] = block.SourceOf(after - (across < 0 ? 1 - j : j), row, x, y);
            }
        }

        return count;
    }

    private bool AllHave(Span<Place> places, uint features)
    {
        foreach (var place in places)
        {
            if (map.Under(place.X, place.Y) != features)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Undoes a fade into the wrong region, which would leave a ghost of the cut.</summary>
    /// <returns>The pixel's own place, and how unlike the correspondence map it is.</returns>
    private (Place Place, float Error) Unfade(Span<byte> pixel, Span<Place> places, Want want)
    {
        var error = ErrorAt(places[0], want);
        foreach (var other in places[1..])
        {
            if (ErrorAt(other, want) > error + look.Margin)
            {
                Mirrored.Copy(exemplar, places[0].X, places[0].Y, pixel);
            }
        }

        return (places[0], error);
    }

    private void Replace(
        Span<byte> pixel, (Place Place, float Error) own, Want want, (int Column, int Row) joins, int x, int y)
    {
        var (best, least) = own;
        for (var i = 0; i < 4 && DistanceFor(own.Error) > -look.Feather; i++)
        {
            // Of pieces that are about as good, the first is kept, or they would take turns from pixel to pixel.
            var other = block.SourceOf(joins.Column - (i % 2), joins.Row - (i / 2), x, y);
            var its = ErrorAt(other, want);
            (best, least) = its < least - (best == own.Place ? 0 : look.Margin / 2) ? (other, its) : (best, least);
        }

        if (best != own.Place && DistanceFor(own.Error - least) > -look.Feather)
        {
            pixel.CopyTo(fade.Before);
            Mirrored.Copy(exemplar, best.X, best.Y, fade.After.AsSpan(0, pixel.Length));
            fade.Run(1, DistanceFor(own.Error - least), look.Feather);
            fade.Before.AsSpan(0, pixel.Length).CopyTo(pixel);
        }
    }

    /// <summary>How many pixels past the new border a pixel lies, judged by what it would gain.</summary>
    private float DistanceFor(float gain) => (gain - look.Margin) / look.Slope * Math.Max(map.Step, 3 * look.Feather);

    private float ErrorAt(Place place, Want want) => want.Weight * Quad.SquaredLength(
        CorrespondenceMaps.Between(map.Features, map.Shift, place.X, place.Y) - want.Features);

    private readonly record struct Want(Vector4 Features, float Weight);
}
