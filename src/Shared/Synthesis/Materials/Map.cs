using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials;

/// <summary>One file of a material, as its outputs should follow it.</summary>
/// <param name="File">Its name, without a folder.</param>
/// <param name="Encoding">Its format, or the nearest that can be written.</param>
internal sealed record Map(string File, MapRole Role, PixelFormat Format, ImageFormat Encoding)
{
    /// <summary>Its ICC profile, or nothing.</summary>
    public byte[] Profile { get; init; } = [];

    public NormalCoding Normals { get; init; }

    /// <summary>Whether it has float samples outside 0 to 1, which integers cannot hold.</summary>
    public bool ExceedsUnit { get; init; }

    /// <summary>Whether it has alpha that is one more quantity, such as smoothness, and not opacity.</summary>
    public bool AlphaIsData { get; init; }

    /// <summary>What tells it from other maps of its role, such as bump from displacement. It is not stored.</summary>
    public string? Kind { get; init; }

    public bool IsFloat => Format.SampleType == SampleType.Float32;

    public bool IsHalf => Encoding == ImageFormat.ExrHalf;

    public string Space => !Role.IsLight() ? "raw" : IsFloat ? "linear" : "sRGB";

    public string Pixels => IsHalf ? Format.ToString().Replace("float", "half") : $"{Format}";

    /// <summary>
    /// The map in more channels or bits. A profile of other channels or another coding no longer fits.
    /// </summary>
    public Map Widened(PixelFormat format) => this with
    {
        Format = format,
        Profile = format.ColourChannels == Format.ColourChannels && Transfers.Between(Format, format) == Transfer.None
            ? Profile
            : [],
        ExceedsUnit = ExceedsUnit || Transfers.Between(Format, format) == Transfer.ToLinear,
    };
}

/// <summary>How a map holds unit vectors. Model files store these numbers.</summary>
internal enum NormalCoding
{
    /// <summary>It does not, so its samples are left as they come.</summary>
    None = 0,

    /// <summary>As (n + 1) / 2.</summary>
    Offset = 1,

    /// <summary>As n itself, in a float file. Once read it is offset like any other.</summary>
    Signed = 2,

    /// <summary>Red and green as (n + 1) / 2, with blue fixed. An engine computes z, so length is free.</summary>
    RedGreen = 3,
}
