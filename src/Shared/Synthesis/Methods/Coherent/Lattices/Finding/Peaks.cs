using TexCluster.Imaging.Spectra;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

/// <summary>A wave that stands out of a spectrum.</summary>
/// <param name="Wave">In cycles a pixel of the reduced image.</param>
/// <param name="Share">Of the whole spectrum's power, each wave weighted by its frequency.</param>
/// <param name="IsClear">Whether a lattice may start from it, or it can only confirm one.</param>
/// <param name="IsCertain">Whether it is beyond what noise gives now and then, and so needs no confirming.</param>
internal sealed record Peak(Pair Wave, double Share, bool IsClear, bool IsCertain);

/// <summary>
/// Finds the waves that are far stronger than those around them. Grain alone makes a wave stronger than others of its
/// frequency, and a feature size alone makes it stronger than others of its direction, so a peak must be both.
/// </summary>
internal sealed class Peaks(ReducedImage image)
{
    /// <summary>Fewer repeats across the reduced image are lighting or chance.</summary>
    public const double MinCycles = 2.5;

    private const double MinShare = 0.002;

    /// <summary>A peak's power over the median of its ring and of its ray.</summary>
    private const int Prominence = 12;

    /// <summary>How many times more prominent a clear peak is, and a certain one.</summary>
    private const float Clearly = 1.4f, Certainly = 8;

    /// <summary>The prominence of ruled lines, such as uneven boards, which fill their own ray with power.</summary>
    private const int RuledOverRing = 150, RuledOverRay = 4;

    private const int RingSamples = 32, NearestOnRay = 2, FarthestOnRay = 6;

    private readonly PowerSpectrum spectrum = new(image);

    /// <summary>How many times a wave repeats across the reduced image.</summary>
    public static double CyclesOf(Pair wave, ReducedImage image) =>
        new Pair(wave.X * image.Width, wave.Y * image.Height).Length;

    /// <summary>The strongest first.</summary>
    public List<Peak> Find()
    {
        var (peaks, total) = (new List<Peak>(), TotalPower());

        // A peak's share is that of 3×3 waves, of which none is stronger than itself.
        for (var u = 0; u < spectrum.Width / 2; u++)
        {
            for (var v = u == 0 ? 1 : 1 - (spectrum.Height / 2); v < spectrum.Height / 2; v++)
            {
                if (9 * spectrum[u, v] * WeightOf(u, v) > MinShare * total && PeakAt(u, v, total) is { } peak)
                {
                    Insert(peaks, peak);
                }
            }
        }

        return peaks;
    }

    private static void Insert(List<Peak> peaks, Peak peak) =>
        peaks.Insert(peaks.FindLastIndex(other => other.Share >= peak.Share) + 1, peak);

    /// <summary>The top of the parabola through three amplitudes, counted from the middle one.</summary>
    private static double Vertex(float before, float middle, float after)
    {
        var (a, b, c) = (Math.Sqrt(before), Math.Sqrt(middle), Math.Sqrt(after));
        return b > a || b > c ? (c - a) / (2 * ((2 * b) - a - c)) : 0;
    }

    private Pair WaveAt(double u, double v) => new(u / spectrum.Width, v / spectrum.Height);

    /// <summary>Photographs have most of their power in blotches, and the eye goes by edges.</summary>
    private double WeightOf(int u, int v) => WaveAt(u, v).Length;

    private Peak? PeakAt(int u, int v, double total)
    {
        var (power, share) = (spectrum[u, v], PowerAround(u, v) * WeightOf(u, v) / total);
        return share >= MinShare && Summit(u, v) is var wave && CyclesOf(wave, image) >= MinCycles
            && StandsOut(wave, power)
                ? new Peak(wave, share, StandsOut(wave, power / Clearly), StandsOut(wave, power / Certainly))
                : null;
    }

    private double TotalPower()
    {
        var total = 0.0;
        for (var u = 0; u < spectrum.Width / 2; u++)
        {
            for (var v = u == 0 ? 1 : 1 - (spectrum.Height / 2); v < spectrum.Height / 2; v++)
            {
                total += spectrum[u, v] * WeightOf(u, v);
            }
        }

        return total;
    }

    /// <returns>0 unless the middle wave is the strongest.</returns>
    private double PowerAround(int u, int v)
    {
        var sum = 0.0;
        for (var at = 0; at < 9; at++)
        {
            var power = spectrum[u + (at % 3) - 1, v + (at / 3) - 1];
            if (power > spectrum[u, v])
            {
                return 0;
            }

            sum += power;
        }

        return sum;
    }

    private Pair Summit(int u, int v) => WaveAt(
        u + Vertex(spectrum[u - 1, v], spectrum[u, v], spectrum[u + 1, v]),
        v + Vertex(spectrum[u, v - 1], spectrum[u, v], spectrum[u, v + 1]));

    private bool StandsOut(Pair wave, float power) =>
        (TopsRay(wave, power / Prominence) && TopsRing(wave, power / Prominence))
        || (TopsRay(wave, power / RuledOverRay) && TopsRing(wave, power / RuledOverRing) && IsNarrow(wave, power));

    /// <summary>Whether its lines run right across the reduced image, as those of mere grain do not.</summary>
    private bool IsNarrow(Pair wave, float power)
    {
        var aside = new Pair(-wave.Y, wave.X);
        aside *= (NearestOnRay + 1) / CyclesOf(aside, image);
        return Math.Max(spectrum.At(wave + aside), spectrum.At(wave - aside)) < power / Prominence;
    }

    /// <summary>Whether most waves of the same frequency are weaker than a level.</summary>
    private bool TopsRing(Pair wave, float level)
    {
        var lead = 0;
        for (var at = 0; at < RingSamples; at++)
        {
            var (cos, sin) = UnitCircle.At(at, 2 * RingSamples);
            lead += spectrum.At(new Pair(cos, sin) * wave.Length) < level ? 1 : -1;
        }

        return lead > 0;
    }

    /// <summary>Whether most nearby waves of the same direction are weaker than a level.</summary>
    private bool TopsRay(Pair wave, float level)
    {
        var (lead, cycles) = (0, CyclesOf(wave, image));
        for (var away = -FarthestOnRay; away <= FarthestOnRay; away++)
        {
            if (Math.Abs(away) >= NearestOnRay && cycles + away >= MinCycles - 1)
            {
                lead += spectrum.At(wave * (1 + (away / cycles))) < level ? 1 : -1;
            }
        }

        return lead >= 0;
    }
}
