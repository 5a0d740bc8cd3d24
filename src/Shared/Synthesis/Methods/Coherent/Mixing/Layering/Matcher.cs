using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;
using TexCluster.Synthesis.Methods.Coherent.Placing;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;

/// <summary>Finds a patch of an exemplar whose shapes are like those of a patch of another texture.</summary>
internal sealed class Matcher(ExemplarAnalysis analysis, BlendLook look)
{
    /// <summary>A patch's side, in steps of the search map.</summary>
    public const int Side = 8;

    private readonly FeatureMap map = analysis.SearchMap();
    private readonly Template template = new(analysis.SearchMap());
    private readonly CostMap costs = new();
    private readonly uint[] wanted = new uint[Side * Side / 2];

    /// <summary>Tones and activities in turn, less <see cref="Shapes.Zero"/>.</summary>
    private readonly int[] patch = new int[2 * Side * Side];

    private readonly int[] joints = new int[Side * Side];

    /// <summary>The place of the exemplar for the patch of <paramref name="guide"/> that starts at a pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Place Find(Image guide, int left, int top, Rng rng)
    {
        var step = map.Step;
        Seek(guide, left, top, rng.For("sought"));

        var (across, down) = (map.Width - Side + 1, map.Height - Side + 1);
        var (width, height) = (Math.Min(across, look.SearchSide), Math.Min(down, look.SearchSide));
        var area = new Window(rng.Below(0, across - width + 1), rng.Below(1, down - height + 1), width, height);
        costs.Reset(area, look.Jitter, rng);
        costs.Add(template, 1);

        var found = costs.Cheapest().Place;
        var best = new Place(found.X * step, found.Y * step);
        for (var reach = step / 2; reach > 0; reach /= 2)
        {
            best = Refine(best, reach);
        }

        return best;
    }

    /// <summary>Fills <see cref="patch"/> from the pixel at which one starts.</summary>
    /// <returns>Its mean activity.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Read(Image shapes, int left, int top)
    {
        var (step, sum) = (map.Step, 0);
        for (var y = 0; y < Side; y++)
        {
            var row = shapes.Row(top + (y * step) + (step / 2))[((left + (step / 2)) * Shapes.Channels)..];
            for (int at = 0, to = 2 * Side * y; to < 2 * Side * (y + 1); at += step * Shapes.Channels, to += 2)
            {
                patch[to] = row[at + Shapes.Tone] - Shapes.Zero;
                joints[to / 2] = row[at + Shapes.Joint];
                sum += patch[to + 1] = row[at + Shapes.Activity] - Shapes.Zero;
            }
        }

        return sum / (Side * Side);
    }

    /// <summary>
    /// Sets what to look for. Under a smooth part of the guide every search would end at the exemplar's one calmest
    /// patch, which would then repeat. So it asks for no more calm than the calmest of a few random patches has.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Seek(Image guide, int left, int top, Rng rng)
    {
        var calmest = int.MaxValue;
        for (var draw = 0; draw < look.Draws; draw++)
        {
            var (x, y) = (rng.Below(2 * draw, map.Width - Side + 1), rng.Below((2 * draw) + 1, map.Height - Side + 1));
            calmest = Math.Min(calmest, Read(analysis.Shapes, x * map.Step, y * map.Step));
        }

        // A random patch of elements is busy with joints, and asking for as much would draw them over a face.
        var lift = Math.Max(0, calmest - (Read(guide, left, top) * look.OverstatedPercent / 100));
        lift = analysis.HasJoints ? 0 : lift;
        var sought = MemoryMarshal.AsBytes(wanted.AsSpan());
        for (var at = 0; at < sought.Length; at++)
        {
            var value = Shapes.Zero + (patch[at] * look.OverstatedPercent / 100) + (at % 2 * lift);
            sought[at] = (byte)Feature(at, Math.Clamp(value, 0, FeatureMap.MaxFeature));
        }

        template.Clear();
        for (var at = 0; at < wanted.Length; at++)
        {
            template.Add(2 * at % Side, 2 * at / Side, wanted[at]);
        }
    }

    /// <summary>A tone or activity of the patch that was last read, as the search map holds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Feature(int at, int value) =>
        analysis.HasJoints && at % 2 == 1 ? Shapes.WithJoint(value, joints[at / 2]) : value;

    /// <summary>The best of a place and the eight around it at a distance.</summary>
    private Place Refine(Place middle, int reach)
    {
        var (best, least) = (middle, int.MaxValue);
        var (right, bottom) = (analysis.Shapes.Width - (Side * map.Step), analysis.Shapes.Height - (Side * map.Step));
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
        Read(analysis.Shapes, left, top);
        var sought = MemoryMarshal.AsBytes(wanted.AsSpan());
        var sum = 0;
        for (var at = 0; at < sought.Length; at++)
        {
            var gap = Feature(at, Shapes.Zero + patch[at]) - sought[at];
            sum += gap * gap;
        }

        return sum;
    }
}
