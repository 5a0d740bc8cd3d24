namespace TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

/// <summary>
/// Finds the one or two waves of which a spectrum's peaks are harmonics. They need not be peaks themselves: thin joints
/// put little power in the lowest. A basis starts as one peak, and is made finer while that explains enough others.
/// </summary>
internal sealed class Harmonics(List<Peak> peaks, ReducedImage image)
{
    /// <summary>The share of the power that a texture must have in its harmonics to count as regular.</summary>
    private const double MinShare = 0.018;

    /// <summary>The shares that a second wave must explain, and each doubling of the cell.</summary>
    private const double SecondWavePenalty = 0.04, DoublingPenalty = 0.01;

    /// <summary>How far a peak may lie from a harmonic, in cycles across the reduced image.</summary>
    private const double Tolerance = 0.45;

    private const int Starts = 3, MaxSteps = 6, MaxDivisor = 12;

    /// <returns>In cycles a pixel of the reduced image, or zero for an irregular texture.</returns>
    public Basis Find()
    {
        var (best, most) = (default(Basis), MinShare);
        for (var start = 0; start < Math.Min(Starts, peaks.Count); start++)
        {
            // A step may lose and still lead to one that gains, so each chain is followed to its end.
            var step = peaks[start].IsClear ? Rate(Refit(new Basis(peaks[start].Wave, default)), 0) : null;
            for (var taken = 0; step is not null && taken < MaxSteps; taken++, step = BestAfter(step))
            {
                if (step.Worth > most && IsConfirmed(step.Waves))
                {
                    (best, most) = (step.Waves, step.Worth);
                }
            }
        }

        return best;
    }

    /// <summary>The basis that has the old one's harmonics and also (i × first + j × second) / divisor.</summary>
    private static Basis Divided(Basis waves, int i, int j, int divisor)
    {
        // Euclid's algorithm on the second counts leaves two of three generators along the first wave.
        var (kept, other) = (new Pair(0, divisor), new Pair(i, j));
        while (other.Y != 0)
        {
            (kept, other) = (other, kept - (other * Math.Floor(kept.Y / other.Y)));
        }

        var (common, rest) = (divisor, (int)Math.Abs(other.X));
        while (rest != 0)
        {
            (common, rest) = (rest, common % rest);
        }

        return (new Basis(waves.First * common, waves.Combine(kept)) * (1.0 / divisor)).Reduced();
    }

    private Step? BestAfter(Step step)
    {
        var best = default(Step);
        foreach (var peak in peaks)
        {
            if (!Explains(step.Waves, peak) && Including(step, peak) is { } next && !(best?.Worth >= next.Worth))
            {
                best = next;
            }
        }

        return best is null ? null : best with { Waves = Refit(best.Waves) };
    }

    /// <summary>The coarsest basis that has a peak among its harmonics too, if it repeats often enough.</summary>
    private Step? Including(Step step, Peak peak)
    {
        var (waves, counts) = (step.Waves, step.Waves.Dual.Dot(peak.Wave));
        if (waves.IsCourses && Peaks.CyclesOf(peak.Wave - waves.Combine(counts), image) >= Peaks.MinCycles)
        {
            return Rate(new Basis(waves.First, peak.Wave).Reduced(), step.Penalty + SecondWavePenalty);
        }

        for (var divisor = 2; divisor <= MaxDivisor; divisor++)
        {
            if (Explains(waves * (1.0 / divisor), peak))
            {
                var whole = (counts * divisor).Rounded;
                var penalty = step.Penalty + (DoublingPenalty * int.Log2((2 * divisor) - 1));
                return Rate(Divided(waves, (int)whole.X, (int)whole.Y, divisor), penalty);
            }
        }

        return null;
    }

    /// <summary>
    /// A basis is worth its share, less what so many harmonics would meet by chance, less its penalty.
    /// </summary>
    /// <returns>Null if a wave repeats too seldom.</returns>
    private Step? Rate(Basis waves, double penalty)
    {
        var (first, second) = (Peaks.CyclesOf(waves.First, image), Peaks.CyclesOf(waves.Second, image));
        if (first < Peaks.MinCycles || (!waves.IsCourses && second < Peaks.MinCycles))
        {
            return null;
        }

        var chance = waves.IsCourses
            ? 2 * Tolerance / first
            : Math.PI * Tolerance * Tolerance / Math.Abs(waves.First.Cross(waves.Second) * image.Pixels.Length);
        var worth = -penalty;
        foreach (var peak in peaks)
        {
            worth += Explains(waves, peak) ? peak.Share : -peak.Share * chance / (1 - chance);
        }

        return new Step(waves, penalty, worth);
    }

    /// <summary>Any one peak makes a wave, so each wave needs a second, or one that is certain.</summary>
    private bool IsConfirmed(Basis waves)
    {
        var witnesses = 0;
        foreach (var peak in peaks)
        {
            witnesses += !Explains(waves, peak) ? 0 : peak.IsCertain ? 2 : 1;
        }

        return witnesses >= (waves.IsCourses ? 2 : 4);
    }

    private bool Explains(Basis waves, Peak peak) =>
        Peaks.CyclesOf(peak.Wave - waves.Combine(waves.Dual.Dot(peak.Wave).Rounded), image) <= Tolerance;

    /// <summary>By least squares on the peaks that it explains, so that high harmonics make it precise.</summary>
    private Basis Refit(Basis waves)
    {
        var fit = default(LeastSquares);
        Pair alongX = default, alongY = default;
        foreach (var peak in peaks)
        {
            if (Explains(waves, peak))
            {
                var counts = waves.Dual.Dot(peak.Wave).Rounded;
                var error = peak.Wave - waves.Combine(counts);
                fit += LeastSquares.Of(counts) * peak.Share;
                alongX += counts * (error.X * peak.Share);
                alongY += counts * (error.Y * peak.Share);
            }
        }

        var (x, y) = (fit.Solve(alongX), fit.Solve(alongY));
        return new Basis(waves.First + new Pair(x.X, y.X), waves.Second + new Pair(x.Y, y.Y));
    }

    private sealed record Step(Basis Waves, double Penalty, double Worth);
}
