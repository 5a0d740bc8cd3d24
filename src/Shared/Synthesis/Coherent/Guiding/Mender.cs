using System.Numerics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Synthesis.Coherent.Painting;

namespace TexCluster.Synthesis.Coherent.Guiding;

/// <summary>
/// Where the exemplar has no border of the shape wanted, regions meet at the joins of pieces, in steps. There each
/// pixel is taken from whichever of the four pieces around it is most like the canvas's chart. A border that a piece
/// brought along is left alone while it is nearly in place.
/// </summary>
internal sealed class Mender
{
    /// <summary>How much better another piece must be, as a share of the squared distance between two labels.</summary>
    private const float Margin = 0.2f;

    /// <summary>About how much that gain grows from one pixel of the chart to the next, across a border.</summary>
    private const float Slope = 0.4f;

    /// <summary>How far to either side of the new border the two pieces are mixed, in pixels.</summary>
    private const int Feather = 1;

    private const float Apart = 2 * FeatureMap.MaxFeature * FeatureMap.MaxFeature;

    private readonly Image exemplar;
    private readonly FeatureMap chart;
    private readonly Deck deck;
    private readonly Fade fade;

    private Mender(Image exemplar, FeatureMap chart, Deck deck) =>
        (this.exemplar, this.chart, this.deck, fade) = (exemplar, chart, deck, new Fade(exemplar.Format, 1));

    /// <param name="picture">The window, as painted from the decks.</param>
    /// <param name="wanted">The canvas's chart over an area.</param>
    public static void Mend(
        Image picture, Window window, Image exemplar, FeatureMap chart, Func<Window, Image> wanted, Deck[] decks)
    {
        foreach (var deck in decks)
        {
            var (left, right) = (Math.Max(window.X, deck.X.Start), Math.Min(window.Right, deck.X.End));
            var (top, bottom) = (Math.Max(window.Y, deck.Y.Start), Math.Min(window.Bottom, deck.Y.End));
            if (left < right && top < bottom)
            {
                new Mender(exemplar, chart, deck).Mend(picture, window, new(left, top, right - left, bottom - top), wanted);
            }
        }
    }

    private void Mend(Image picture, Window window, Window part, Func<Window, Image> wanted)
    {
        // The chart lies on one grid whatever the window, and reaches a pixel past it.
        var (step, bytes) = (chart.Step, exemplar.Format.BytesPerPixel);
        var (left, top) = ((part.X & -step) - step, (part.Y & -step) - step);
        var goal = wanted(new Window(left, top, part.Right + step - left, part.Bottom + step - top));
        for (var y = part.Y; y < part.Bottom; y++)
        {
            var line = picture.Row(y - window.Y);
            var goals = goal.Row<uint>((y - top) >> chart.Shift);
            var below = deck.Y.JoinAt(y);
            for (int x = part.X, after = deck.X.JoinAt(x); x < part.Right; x++)
            {
                after += x < deck.X.Middles[after] ? 0 : 1;
                var row = y < deck.CutAbove(below, x) ? below - 1 : below;
                var own = deck.SourceOf(x < deck.CutBefore(after, row, y) ? after - 1 : after, row, x, y);
                if (chart.Under(own.X, own.Y) != goals[(x - left) >> chart.Shift])
                {
                    var features = Charts.Between(goal, chart.Shift, x - left, y - top);
                    Replace(line.Slice((x - window.X) * bytes, bytes), own, features, (after, below), x, y);
                }
            }
        }
    }

    private void Replace(Span<byte> pixel, Place own, Vector4 features, (int Column, int Row) joins, int x, int y)
    {
        var error = ErrorAt(own, features);
        var (best, least) = (own, error);
        for (var i = 0; i < 4 && DistanceFor(error) > -Feather; i++)
        {
            // Of pieces that are about as good, the first is kept, or they would take turns from pixel to pixel.
            var other = deck.SourceOf(joins.Column - (i % 2), joins.Row - (i / 2), x, y);
            var its = ErrorAt(other, features);
            (best, least) = its < least - (best == own ? 0 : Margin / 2) ? (other, its) : (best, least);
        }

        if (best != own && DistanceFor(error - least) > -Feather)
        {
            pixel.CopyTo(fade.Before);
            Mirrored.Copy(exemplar, best.X, best.Y, fade.After.AsSpan(0, pixel.Length));
            fade.Run(1, DistanceFor(error - least), Feather);
            fade.Before.AsSpan(0, pixel.Length).CopyTo(pixel);
        }
    }

    /// <summary>How many pixels past the new border a pixel lies, judged by what it would gain.</summary>
    private float DistanceFor(float gain) => (gain - Margin) / Slope * Math.Max(chart.Step, 3 * Feather);

    private float ErrorAt(Place place, Vector4 features) =>
        Charts.Square(Charts.Between(chart.Features, chart.Shift, place.X, place.Y) - features) / Apart;
}
