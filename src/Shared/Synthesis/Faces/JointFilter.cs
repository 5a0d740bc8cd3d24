using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Faces;

/// <summary>How joints differ from faces in a cue.</summary>
internal enum JointForm
{
    Groove,
    Ridge,

    /// <summary>Low ground of any width, such as the sand between scattered stones.</summary>
    Ground,
}

/// <summary>Turns cues into the depth of the joints, from 0 on a face to 1 in a typical joint of the sample.</summary>
internal sealed record JointFilter(JointForm Form, JointFilter.Term[] Terms)
{
    /// <summary>Faces cover over half of a sample, and joints over 4% of it.</summary>
    private const double FaceQuantile = 0.5, JointQuantile = 0.96;

    /// <summary>Less than half an 8-bit level is rounding.</summary>
    private const float MinDepth = 0.002f;

    /// <summary>A map may have been rounded to 8 bits, which is grain even where its faces are flat.</summary>
    private const float Rounding = 1f / byte.MaxValue, MinClarity = 0.1f;

    private const int MaxSampled = 4096;

    /// <returns>The filter and its result on the sample, or null if the cues are flat.</returns>
    public static (JointFilter Filter, Raster Depth)? Fit(Survey sample, bool[] hidden, JointForm form, Cue[] cues)
    {
        var (terms, responses) = (new List<Term>(), new List<Raster>());
        foreach (var cue in cues)
        {
            var response = Respond(sample.Read(cue), form);
            var seen = Sampled(response.Values, hidden);
            var face = Series.Quantile(seen, form == JointForm.Ground ? 1 - JointQuantile : FaceQuantile);
            var joint = Series.Quantile(seen, JointQuantile);
            if (joint - face >= MinDepth)
            {
                // A map counts by how far its joints stand out from its grain.
                var clarity = form == JointForm.Ground ? 1 : Math.Max(MinClarity, 1 - ((face + Rounding) / joint));
                var cube = clarity * clarity * clarity;
                terms.Add(new Term(cue, face, joint, cube * cube));
                responses.Add(response);
            }
        }

        var filter = new JointFilter(form, [.. terms]);
        return terms is [] ? null : (filter, filter.Combine(responses));
    }

    public Raster Apply(Survey survey) => Combine([.. Terms.Select(term => Respond(survey.Read(term.Cue), Form))]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster Respond(Raster cue, JointForm form)
    {
        if (form == JointForm.Ground)
        {
            var lowness = cue.Blank();
            for (var i = 0; i < cue.Values.Length; i++)
            {
                lowness.Values[i] = -cue.Values[i];
            }

            return lowness;
        }

        var sign = form == JointForm.Groove ? 1 : -1;
        var (level, upright) = (cue.Grooves(sign), cue.Transposed().Grooves(sign).Transposed().Values);
        for (var i = 0; i < upright.Length; i++)
        {
            level.Values[i] = Math.Max(level.Values[i], upright[i]);
        }

        return level;
    }

    /// <summary>By a stride that shares no factor with the count, and so beats against no pattern's columns.</summary>
    private static List<float> Sampled(float[] values, bool[] hidden)
    {
        const long Stride = 1_000_003;
        var seen = new List<float> { 0 };
        for (var i = 0; i < Math.Min(values.Length, MaxSampled); i++)
        {
            if ((int)(i * Stride % values.Length) is var at && !hidden[at])
            {
                seen.Add(values[at]);
            }
        }

        return seen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Raster Combine(List<Raster> responses)
    {
        var (depth, total) = (responses[0].Blank(), Terms.Sum(term => term.Weight));
        foreach (var (term, response) in Terms.Zip(responses))
        {
            var (gain, weight) = (1 / (term.Joint - term.Face), term.Weight / total);
            for (var i = 0; i < depth.Values.Length; i++)
            {
                depth.Values[i] += weight * Math.Clamp((response.Values[i] - term.Face) * gain, 0, 1);
            }
        }

        return depth;
    }

    /// <summary>One cue, with its response on a typical face and in a typical joint.</summary>
    internal sealed record Term(Cue Cue, float Face, float Joint, float Weight);
}
