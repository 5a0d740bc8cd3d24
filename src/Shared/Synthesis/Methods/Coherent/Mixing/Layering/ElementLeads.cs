using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;

/// <summary>
/// Under a map, an element leads all over or nowhere, as the shares at its middle say. One across which the lead would
/// change takes those shares all over too, or half of it would fade out. Where two exemplars have elements, the smaller
/// ones are settled first, and the others fill what those leave.
/// </summary>
internal sealed class ElementLeads
{
    /// <summary>The map is looked at in so many places to each side of an element's middle.</summary>
    private const int Probes = 2;

    /// <summary>A map tiles if its opposite edges differ by less than this share on average.</summary>
    private const float MaxStep = 0.1f;

    private const int EdgeProbes = 64;

    private readonly BlendModel model;
    private readonly Canvas canvas;
    private readonly float[] leadWeights;
    private readonly int[] order;
    private readonly bool joinsAcross, joinsDown;
    private readonly Dictionary<(int Input, Owner Owner), Verdict> verdicts = [];

    public ElementLeads(BlendModel model, Canvas canvas, LeadSource[] sources)
    {
        (this.model, this.canvas, leadWeights) = (model, canvas, model.LeadWeights());
        order = model.Map is null ? [] :
        [
            .. Enumerable.Range(0, sources.Length)
                .Where(input => sources[input] is { Elements: not null, Part.Own: var own }
                    && own.Elements!.HaveEnds(own, canvas))
                .OrderBy(input => model.Parts[input].Sizes.Average(size => size.Area)),
        ];
        var (width, height) = (canvas.Period.Width, canvas.Period.Height);
        joinsAcross = canvas.Untiled is not null || Joins(along => (0, (int)(along * height)), -1, 0);
        joinsDown = canvas.Untiled is not null || Joins(along => ((int)(along * width), 0), 0, -1);
    }

    /// <summary>Changes the shares of a window, and says who may not lead.</summary>
    /// <param name="owners">For each input with elements, those of the window grown by the margin.</param>
    /// <returns>A byte for each pixel, with a bit for each input; or null if any may lead anywhere.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Image? Settle(Image shares, Window window, Owner[]?[] owners, int margin)
    {
        if (order is [])
        {
            return null;
        }

        var (barred, inputs) = (new Image(window.Size, new PixelFormat(1, SampleType.UInt8)), leadWeights.Length);
        var last = new (Owner Owner, Verdict? Verdict)[inputs];
        for (var y = 0; y < window.Height; y++)
        {
            var row = shares.Row<float>(y);
            var bars = barred.Row(y);
            for (var x = 0; x < window.Width; x++)
            {
                var own = row.Slice(x * inputs, inputs);
                var (at, lost) = (((y + margin) * (window.Width + (2 * margin))) + x + margin, 0);
                foreach (var input in order)
                {
                    var owner = Near(owners[input]![at], window.X + x, window.Y + y);
                    if (last[input].Verdict is null || last[input].Owner != owner)
                    {
                        last[input] = (owner, VerdictOn(input, owner));
                    }

                    var verdict = last[input].Verdict!;
                    var isOpen = (lost & (1 << verdict.Winner)) == 0;
                    if (isOpen && verdict.IsTorn)
                    {
                        verdict.Shares.CopyTo(own);
                    }

                    if ((isOpen ? verdict.Winner : Winner(own, lost)) == input)
                    {
                        lost = ~(1 << input);
                        break;
                    }

                    lost |= 1 << input;
                }

                // A stroke thinner than the probes' spacing can leave the lead with no share.
                bars[x] = Winner(own, lost) < 0 ? default : (byte)lost;
            }
        }

        verdicts.Clear();
        return barred;
    }

    /// <summary>
    /// An element that crosses the canvas's edge is one element only if the map tiles there. Otherwise each part of it
    /// is judged on its own side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Near(int middle, int pixel, int period, bool joins)
    {
        var inside = joins || (uint)pixel < (uint)period ? pixel : ((pixel % period) + period) % period;
        var gap = middle - inside;
        return joins || 2L * Math.Abs(gap) <= period ? middle : gap > 0 ? 0 : period - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Owner Near(Owner owner, int x, int y) => new(
        owner.Element,
        Near(owner.X, x, canvas.Period.Width, joinsAcross),
        Near(owner.Y, y, canvas.Period.Height, joinsDown));

    private Verdict VerdictOn(int input, Owner owner)
    {
        if (!verdicts.TryGetValue((input, owner), out var verdict))
        {
            var (size, middle) = (model.Parts[input].Sizes[owner.Element], Probe(owner, 0, 0));
            var (winner, steps) = (Winner(middle, 0), Enumerable.Range(-Probes, (2 * Probes) + 1));
            var isTorn = steps.Any(down => steps.Any(across => winner != Winner(
                Probe(owner, across * Spacing(size.Width), down * Spacing(size.Height)), 0)));
            verdicts[(input, owner)] = verdict = new Verdict(middle, winner, isTorn);
        }

        return verdict;

        // The outermost probes are a little past the element, which may have been stretched.
        static int Spacing(int side) => 1 + (side * 3 / (5 * Probes));
    }

    private float[] Probe(Owner owner, int right, int down)
    {
        return SharesAt(
            Place(owner.X, right, canvas.Period.Width, joinsAcross),
            Place(owner.Y, down, canvas.Period.Height, joinsDown));

        int Place(int middle, int step, int period, bool joins) => canvas.Untiled is not null
            ? step + (int)Canvas.Unwrapped(middle)
            : joins ? middle + step : Math.Clamp(middle + step, 0, period - 1);
    }

    private float[] SharesAt(int x, int y) => model.SharesIn(canvas, new Window(x, y, 1, 1)).Row<float>(0).ToArray();

    private bool Joins(Func<double, (int X, int Y)> edge, int right, int down) => order is [] || Enumerable
        .Range(0, EdgeProbes).Select(probe => edge((probe + 0.5) / EdgeProbes))
        .Average(at => SharesAt(at.X, at.Y).Zip(SharesAt(at.X + right, at.Y + down), (a, b) => Math.Abs(a - b)).Max())
        < MaxStep;

    /// <returns>-1 if none but those that are out has a share.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Winner(ReadOnlySpan<float> shares, int lost)
    {
        var (winner, best) = (-1, 0f);
        for (var input = 0; input < shares.Length; input++)
        {
            var score = shares[input] * leadWeights[input];
            (winner, best) = score > best && (lost & (1 << input)) == 0 ? (input, score) : (winner, best);
        }

        return winner;
    }

    /// <param name="Shares">At the element's middle.</param>
    /// <param name="IsTorn">Whether another exemplar would win somewhere else on it.</param>
    private sealed record Verdict(float[] Shares, int Winner, bool IsTorn);
}
