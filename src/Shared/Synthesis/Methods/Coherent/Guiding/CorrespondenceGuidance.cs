using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Placing;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding;

/// <summary>
/// Takes each piece from where a map of the exemplar is most like a map of the canvas: the correspondence maps of
/// Efros and Freeman (2001, section 3). They show painted labels for <c>--guide</c>, and tones for <c>style</c>.
/// </summary>
/// <param name="map">The exemplar's, of the coarse map's size.</param>
/// <param name="wanted">The canvas's under a piece, at the same scale.</param>
/// <param name="penalty">Of a mean squared difference of one full feature.</param>
/// <param name="leads">Some places in the exemplar that the middle of a piece could come from.</param>
internal sealed class CorrespondenceGuidance(
    FeatureMap map, Func<Window, Image> wanted, float penalty, Func<Window, Place[]> leads) : IGuidance
{
    /// <summary>How many leads a piece tries, and at how many pixels each way.</summary>
    private const int Tries = 128, Probes = 4;

    private readonly Dictionary<Window, (Image Features, Template Template)> known = [];

    public void AddCosts(Window piece, CostMap costs) =>
        costs.Add(Of(piece).Template, penalty * map.Variance / (FeatureMap.MaxFeature * FeatureMap.MaxFeature));

    public Place? Suggest(Window piece, Rng rng)
    {
        var (features, places) = (Of(piece).Features, leads(piece));
        var (best, least) = ((Place?)null, int.MaxValue);
        for (var i = 0; i < Tries && least > 0 && places.Length > 0; i++)
        {
            var middle = places[rng.Below(i, places.Length)];
            var place = new Place(
                Math.Clamp((middle.X - (piece.Width / 2)) >> map.Shift, 0, map.Width - features.Width),
                Math.Clamp((middle.Y - (piece.Height / 2)) >> map.Shift, 0, map.Height - features.Height));
            var error = Probe(features, place);
            (best, least) = error < least ? (place, error) : (best, least);
        }

        return best;
    }

    private int Probe(Image features, Place place)
    {
        var error = 0;
        for (var i = 0; i < Probes * Probes; i++)
        {
            var x = i % Probes * (features.Width - 1) / (Probes - 1);
            var y = i / Probes * (features.Height - 1) / (Probes - 1);
            error += Quad.SquaredDistance(features.Row<uint>(y)[x], map.Features.Row<uint>(place.Y + y)[place.X + x]);
        }

        return error;
    }

    private (Image Features, Template Template) Of(Window piece)
    {
        if (!known.TryGetValue(piece, out var found))
        {
            found = known[piece] = (wanted(piece), new Template(map));
            for (var y = 0; y < found.Features.Height; y++)
            {
                // The maps are smooth, so a chequerboard of their pixels says as much as all of them.
                for (var x = y % 2; x < found.Features.Width; x += 2)
                {
                    found.Template.Add(x, y, found.Features.Row<uint>(y)[x]);
                }
            }
        }

        return found;
    }
}
