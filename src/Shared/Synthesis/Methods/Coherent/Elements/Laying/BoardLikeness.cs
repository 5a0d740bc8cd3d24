using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>
/// How much a splice between any two places of one board would show, as the transitions of a video texture are costed
/// (Schödl et al. 2000). Every channel counts alike, so grain, tone and height all have to meet.
/// </summary>
internal static class BoardLikeness
{
    private const int Depths = 24, Probes = 4;

    /// <summary>A fade hides a change of grain but not one of tone, which is added this many times more.</summary>
    private const float ToneGain = 2;

    /// <summary>What varies less than this is the rounding of the mean.</summary>
    private const float Flat = 1e-9f;

    private static readonly float[] Ones = [.. Enumerable.Repeat(1f, Depths)];

    /// <returns>For each pair of so many equally spaced places, a cost whose mean is about 1.</returns>
    public static float[,] Of(Courses courses, Course course, Image exemplar, int places)
    {
        var (channels, size) = (exemplar.Format.Channels, Depths * exemplar.Format.Channels);
        var sections = new float[places * size];
        for (var probe = 0; probe < places * Probes; probe++)
        {
            var along = (((probe + 0.5) / Probes) - 0.5) * courses.Length / places;
            var top = BedColumn.Under(courses, course.Top.Places, along);
            var bottom = BedColumn.Under(courses, course.Bottom.Places, along);
            for (var depth = 0; depth < Depths; depth++)
            {
                var across = top + ((bottom - top) * (depth + 0.5) / Depths);
                var (x, y) = courses.IsUpright ? (across, along) : (along, across);
                var row = exemplar.Row(Raster.Index((int)Math.Floor(y), exemplar.Height, true));
                var first = Raster.Index((int)Math.Floor(x), exemplar.Width, true) * channels;
                for (var channel = 0; channel < channels; channel++)
                {
                    sections[(probe / Probes * size) + (channel * Depths) + depth] +=
                        RawSamples.Read(row, exemplar.Format.SampleType, first + channel);
                }
            }
        }

        var varying = Standardize(sections, places, channels);
        var (costs, gap) = (new float[places, places], new float[size]);
        for (var one = 0; one < places; one++)
        {
            for (var other = 0; other < one; other++)
            {
                sections.AsSpan(one * size, size).CopyTo(gap);
                Series.Add(sections.AsSpan(other * size, size), -1, gap);
                costs[one, other] = costs[other, one] = Series.Dot(gap, gap) / (2 * Math.Max(1, varying));
            }
        }

        return costs;
    }

    /// <summary>Takes out the mean section, and leaves each channel of a section a mean energy of 1, or none.</summary>
    /// <returns>How many channels have any.</returns>
    private static int Standardize(float[] sections, int places, int channels)
    {
        var varying = 0;
        for (var channel = 0; channel < channels; channel++)
        {
            var (mean, energy) = (new float[Depths], 0f);
            for (var place = 0; place < places; place++)
            {
                Series.Add(Part(place), 1f / places, mean);
            }

            for (var place = 0; place < places; place++)
            {
                Series.Add(mean, -1, Part(place));
                var tone = ToneGain * Series.Dot(Part(place), Ones) / Depths;
                Series.Add(Ones, tone, Part(place));
                energy += Series.Dot(Part(place), Part(place)) / places;
            }

            var varies = energy > Flat * Series.Dot(mean, mean) && float.IsFinite(energy);
            varying += varies ? 1 : 0;
            for (var place = 0; place < places; place++)
            {
                foreach (ref var value in Part(place))
                {
                    value = varies ? value / MathF.Sqrt(energy) : 0;
                }
            }

            Span<float> Part(int place) => sections.AsSpan(((place * channels) + channel) * Depths, Depths);
        }

        return varying;
    }
}
