using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Finding;

/// <summary>One way of telling joints from faces.</summary>
internal enum JointCue
{
    /// <summary>Grooves of the height and the occlusion.</summary>
    Relief,

    /// <summary>The same for stones that lie apart, on ground that is wider than a joint.</summary>
    WideRelief,
    Dark,
    Light,

    /// <summary>Mortar that is bluer or greyer than its stones.</summary>
    Cool,
    Warm,
}

/// <summary>An exemplar's maps at one size, and what each cue makes of them: 0 on a face and 1 on a joint.</summary>
internal sealed class JointMaps
{
    /// <summary>Half the widest joint, and half the widest ground, as shares of the longer side.</summary>
    private const float JointRadius = 1 / 40f, GroundRadius = 1 / 10f;

    /// <summary>The quantiles of a groove's depth that are taken as a face and as a clear joint.</summary>
    private const double FaceShare = 0.35, JointShare = 0.93;

    /// <summary>How much colour counts beside the relief, if it foretells the relief in full.</summary>
    private const float ColourWeight = 0.6f;

    /// <summary>A change of red less blue that is under this share of the lightness is only a tint.</summary>
    private const float MinHue = 0.08f;

    private readonly Lazy<Raster[]> colours;
    private readonly Raster[] relief;
    private readonly int side;

    public JointMaps(Image image, JointChannels channels, Raster frame)
    {
        Raster[] Shrunk(int[] some) =>
            some is [] ? [] : Array.ConvertAll(frame.ShrinkEach(image, some), raster => Filters.Mean(raster, 1));

        var colourChannels = new int[channels.Colours];
        for (var channel = 0; channel < colourChannels.Length; channel++)
        {
            colourChannels[channel] = channels.Colour + channel;
        }

        side = Math.Max(frame.Width, frame.Height);
        relief = Shrunk(Array.FindAll([channels.Height, channels.Occlusion], channel => channel >= 0));
        colours = new(() => Shrunk(colourChannels));
    }

    public JointCue[] Cues => relief.Length > 0 ? [JointCue.Relief, JointCue.WideRelief]
        : Colours.Length == 3 ? [JointCue.Dark, JointCue.Light, JointCue.Cool, JointCue.Warm]
        : Colours.Length > 0 ? [JointCue.Dark, JointCue.Light] : [];

    /// <summary>A relief that shows no network has no use for them.</summary>
    private Raster[] Colours => colours.Value;

    public Raster Of(JointCue cue)
    {
        if (cue is JointCue.Relief or JointCue.WideRelief)
        {
            return OfRelief(cue == JointCue.Relief ? JointRadius : GroundRadius);
        }

        var grooves = OfColour(cue);
        return cue is JointCue.Cool or JointCue.Warm
            && Filters.Quantile(grooves, JointShare) < MinHue * Filters.Quantile(Colours[1], 0.5)
            ? grooves.Blank()
            : Stretched(grooves);
    }

    private Raster OfColour(JointCue cue)
    {
        var (tone, sign) = (Colours[0].Blank(), cue is JointCue.Dark or JointCue.Cool ? 1 : -1);
        for (var channel = 0; channel < Colours.Length; channel++)
        {
            Filters.Add(tone, Colours[channel], sign * (cue is JointCue.Dark or JointCue.Light ? 1 : 1 - channel));
        }

        return Filters.Grooves(tone, Radius(JointRadius));
    }

    /// <summary>
    /// Adds what the colours say, by a linear fit of the map to them. Mortar has a colour of its own.
    /// </summary>
    public Raster WithColour(Raster joints)
    {
        var (fit, rest) = (joints.Blank(), Filters.Scaled(joints, 1));
        var bases = new List<Raster>();
        Centre(rest);
        foreach (var colour in Colours)
        {
            // Gram-Schmidt, on what is left of each channel once slow changes are taken out.
            var basis = Filters.Scaled(colour, 1);
            Filters.Add(basis, Filters.Mean(colour, Radius(3 * JointRadius)), -1);
            var before = Dot(basis, basis);
            bases.ForEach(other => Filters.Add(basis, other, (float)-Dot(basis, other)));
            if (Dot(basis, basis) is var energy && energy > 1e-6 * before && energy > 1e-20)
            {
                bases.Add(Filters.Scaled(basis, (float)(1 / Math.Sqrt(energy))));
                Filters.Add(fit, bases[^1], (float)Dot(rest, bases[^1]));
            }
        }

        var weight = ColourWeight * (float)Math.Sqrt(Dot(fit, fit) / Math.Max(1e-20, Dot(rest, rest)));
        var sum = Filters.Scaled(joints, 1 - weight);
        Filters.Add(sum, Stretched(fit), weight);
        return Stretched(sum);
    }

    /// <summary>Changes a raster so that faces are 0 and clear joints 1. What is no number becomes 0.</summary>
    private static Raster Stretched(Raster raster)
    {
        var (low, values) = (Filters.Quantile(raster, FaceShare), raster.Values);
        var range = Filters.Quantile(raster, JointShare) - low;
        var gain = range > 0 ? 1 / range : float.MaxValue;
        for (var i = 0; i < values.Length; i++)
        {
            var value = (values[i] - low) * gain;
            values[i] = value > 1 ? 1 : value > 0 ? value : 0;
        }

        return raster;
    }

    private static double Dot(Raster first, Raster second)
    {
        var (sum, a, b) = (0.0, first.Values, second.Values);
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private static void Centre(Raster raster)
    {
        var sum = 0.0;
        foreach (var value in raster.Values)
        {
            sum += value;
        }

        foreach (ref var value in raster.Values.AsSpan())
        {
            value -= (float)(sum / raster.Values.Length);
        }
    }

    private int Radius(float share) => Math.Max(3, (int)MathF.Round(share * side));

    private Raster OfRelief(float radius)
    {
        var sum = relief[0].Blank();
        foreach (var raster in relief)
        {
            // A map counts by how few of its pixels are neither clearly face nor clearly joint.
            var (grooves, unclear) = (Stretched(Filters.Grooves(raster, Radius(radius))), 0);
            foreach (var value in grooves.Values)
            {
                unclear += value is > 0.15f and < 0.85f ? 1 : 0;
            }

            var clarity = Math.Max(0.02f, 1 - (1.6f * unclear / grooves.Values.Length));
            Filters.Add(sum, grooves, clarity * clarity);
        }

        return Stretched(sum);
    }
}
