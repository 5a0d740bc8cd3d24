using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials;

/// <summary>Weighs a stack's channels so that each map steers the match by its role and not by its contrast.</summary>
internal static class Emphasis
{
    public static float[] Of(MapSet set, Image stack)
    {
        var probe = new Probe(stack);
        var weights = new float[stack.Format.Channels];
        for (var index = 0; index < set.Maps.Length; index++)
        {
            var (map, first, variance) = (set.Maps[index], set.FirstChannelOf(index), 0.0);
            for (var channel = first; channel < first + map.Format.Channels; channel++)
            {
                variance += probe.VarianceOf(channel);
            }

            var alike =
                set.Maps.Count(other => other.Role == map.Role || (other.Role.IsNormal() && map.Role.IsNormal()));
            var floor = NoiseOf(map.Format.SampleType);
            var weight = Math.Sqrt(ShareOf(map.Role) / alike / Math.Max(variance, floor * floor));
            for (var channel = first; channel < first + map.Format.Channels; channel++)
            {
                weights[channel] = (float)weight;
            }
        }

        return weights;
    }

    /// <summary>Of the guide's variance. Minor maps keep a little, as a pattern may be in them alone.</summary>
    private static double ShareOf(MapRole role) => role switch
    {
        MapRole.Colour or MapRole.Opacity => 1,
        MapRole.Height or MapRole.Normal or MapRole.NormalDx => 0.5,
        _ => 0.1,
    };

    /// <summary>A map that varies less than this is flat but for rounding, which must not be amplified.</summary>
    private static double NoiseOf(SampleType depth) => depth switch
    {
        SampleType.UInt8 => 1e-2,
        SampleType.UInt16 => 1e-3,
        _ => 1e-5,
    };
}
