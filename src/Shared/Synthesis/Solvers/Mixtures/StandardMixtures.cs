using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Solvers.Mixtures;

/// <summary>Fits and transports a user's mixtures, each in its own <see cref="StandardFrame"/>.</summary>
internal static class StandardMixtures
{
    /// <summary>Clouds that differ only in place, unit or order get the same fit from the same stream.</summary>
    public static async Task<MixtureFit> FitAsync(
        PrecisePoints samples, EmSettings settings, Rng rng, IExecutor executor, Action? iterated = null)
    {
        var frame = StandardFrame.Of(samples);
        if (!settings.IsRelative)
        {
            frame = frame with { Unit = Math.Max(frame.Unit, Math.Sqrt(settings.Regularization)) };
            settings = settings with { Regularization = settings.Regularization / frame.Divisor / frame.Divisor };
        }

        var fit = await MixtureFitting.FitAsync(Sorted(frame.Apply(samples)), settings, rng, executor, iterated);
        return fit with
        {
            Mixture = frame.Restore(fit.Mixture),
            LogLikelihood = fit.LogLikelihood - (samples.Dimension * PortableMath.Log(frame.Divisor)),
        };
    }

    public static async Task<FramedMixtureMap> SolveAsync(Mixture source, Mixture target, IExecutor executor)
    {
        var (from, to) = (source.Frame(), target.Frame());
        (source, target) = (from.Apply(source), to.Apply(target));
        var plan = await MixtureTransport.PlanAsync(source, target, executor);
        var map = await MixtureTransport.MapAsync(
            source, target, plan, executor, source.SpreadAbout(new double[source.Dimension]).Deviations);
        return new FramedMixtureMap(from, to, plan with { Cost = from.RestoreCost(to, plan.Cost) }, map);
    }

    /// <summary>A barycenter's mean is that of the means, so the mixtures are coupled with theirs at 0.</summary>
    /// <param name="shares">They sum to 1.</param>
    public static async Task<MixtureBarycenter> BarycenterAsync(Mixture[] mixtures, double[] shares, IExecutor executor)
    {
        var frames = Array.ConvertAll(mixtures, mixture => mixture.Frame());
        var chief = frames[Array.IndexOf(shares, shares.Max())];
        var unit = frames.Select((frame, j) => shares[j] * frame.Unit).Sum();
        var offsets = Array.ConvertAll(frames, frame => frame.MeanFrom(chief));
        var shift = new double[chief.Mean.Length];
        for (var j = 0; j < shares.Length; j++)
        {
            Rows.AddScaled(shift, offsets[j], shares[j]);
        }

        var found = await MixtureBarycenter.SolveAsync(
            [.. mixtures.Select((mixture, j) => AtMean(frames[j], new double[shift.Length]).Apply(mixture))],
            shares,
            executor);
        var apart = offsets.Select((offset, j) => shares[j] * offset.Zip(shift, (a, b) => (a - b) * (a - b)).Sum());
        return found with
        {
            Mixture = AtMean(chief, shift).Restore(found.Mixture),
            Cost = (found.Cost * unit * unit) + apart.Sum(),
        };

        StandardFrame AtMean(StandardFrame frame, double[] beyond) => new(
            [.. frame.Mean.Select((mean, k) => frame.Restore(mean, k) + beyond[k])], unit, new double[beyond.Length]);
    }

    private static Points Sorted(Points points)
    {
        int[] order = [.. Enumerable.Range(0, points.Count)];
        var firsts = Array.ConvertAll(order, i => points[i][0]);
        Array.Sort(firsts, order);
        for (var (start, end) = (0, 1); start < order.Length; end++)
        {
            if (end == order.Length || firsts[end] != firsts[start])
            {
                order.AsSpan(start..end).Sort((a, b) => points[a].SequenceCompareTo(points[b]));
                start = end;
            }
        }

        return points.Pick(order);
    }
}

/// <summary>A map that takes points in one frame and gives them in another.</summary>
/// <param name="Plan">Its cost is in the mixtures' own unit.</param>
internal sealed record FramedMixtureMap(StandardFrame From, StandardFrame To, TransportPlan Plan, MixtureMap Map);
