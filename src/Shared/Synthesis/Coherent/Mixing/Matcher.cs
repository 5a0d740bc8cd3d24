using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent.Dealing;
using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Coherent.Mixing;

/// <summary>Finds a patch of an exemplar whose shapes are like those of a patch of another texture.</summary>
internal sealed class Matcher(Survey survey)
{
    /// <summary>A patch's side, in steps of the search map.</summary>
    public const int Side = 8;

    /// <summary>Each patch searches its own square of places, so that like patches do not all take one.</summary>
    private const int SearchSide = 64;

    /// <summary>The nearest patch to anything unlike is a dull one, unless the shapes sought are overstated.</summary>
    private const int OverstatedPercent = 160;

    /// <summary>The most that is added at random, as a share of the shapes' variance.</summary>
    private const float Chance = 0.1f;

    private readonly FeatureMap map = survey.SearchMap();
    private readonly Template template = new(survey.SearchMap());
    private readonly CostMap costs = new();
    private readonly uint[] wanted = new uint[Side * Side / 2];

    /// <summary>The place of the exemplar for the patch of <paramref name="guide"/> that starts at a pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Place Find(Image guide, int left, int top, Rng rng)
    {
        var step = map.Step;
        template.Clear();
        for (var at = 0; at < wanted.Length; at++)
        {
            var (y, x) = Math.DivRem(2 * at, Side);
            var row = guide.Row(top + (y * step) + (step / 2));
            wanted[at] = Overstate(Survey.PairAt(row, left + (x * step) + (step / 2), step));
            template.Add(x, y, wanted[at]);
        }

        var (across, down) = (map.Width - Side + 1, map.Height - Side + 1);
        var (width, height) = (Math.Min(across, SearchSide), Math.Min(down, SearchSide));
        var area = new Window(rng.Below(0, across - width + 1), rng.Below(1, down - height + 1), width, height);
        costs.Reset(area, Chance, rng);
        costs.Add(template, 1);

        var found = costs.Cheapest().Place;
        var best = new Place(found.X * step, found.Y * step);
        for (var reach = step / 2; reach > 0; reach /= 2)
        {
            best = Refine(best, reach);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Overstate(uint features)
    {
        var result = 0u;
        for (var bit = 0; bit < 32; bit += 8)
        {
            var value = Shapes.Zero + (((byte)(features >> bit) - Shapes.Zero) * OverstatedPercent / 100);
            result |= (uint)Math.Clamp(value, 0, FeatureMap.MaxFeature) << bit;
        }

        return result;
    }

    /// <summary>The best of a place and the eight around it at a distance.</summary>
    private Place Refine(Place middle, int reach)
    {
        var (best, least) = (middle, int.MaxValue);
        var (right, bottom) = (survey.Shapes.Width - (Side * map.Step), survey.Shapes.Height - (Side * map.Step));
        for (var y = middle.Y - reach; y <= middle.Y + reach; y += reach)
        {
            for (var x = middle.X - reach; x <= middle.X + reach; x += reach)
            {
                if (x >= 0 && y >= 0 && x <= right && y <= bottom && DistanceAt(x, y) is var cost && cost < least)
                {
                    (best, least) = (new Place(x, y), cost);
                }
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DistanceAt(int left, int top)
    {
        var (step, sum) = (map.Step, 0);
        var features = MemoryMarshal.AsBytes(wanted.AsSpan());
        for (var y = 0; y < Side; y++)
        {
            var row = survey.Shapes.Row(top + (y * step) + (step / 2))[((left + (step / 2)) * Shapes.Channels)..];
            for (var x = 0; x < Side; x++)
            {
                var (at, sought) = (x * step * Shapes.Channels, 2 * ((y * Side) + x));
                var tone = row[at + Shapes.Tone] - features[sought];
                var activity = row[at + Shapes.Activity] - features[sought + 1];
                sum += (tone * tone) + (activity * activity);
            }
        }

        return sum;
    }
}
