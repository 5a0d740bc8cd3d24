using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials;

/// <summary>
/// Says what the channels of a stack are. A method sees a material as one image with every map's channels, one map
/// after another, so that whatever it does to one map it does to all.
/// </summary>
/// <param name="IsFolder">Whether it came from a folder, and so is written to one.</param>
internal sealed record MapSet(Map[] Maps, bool IsFolder)
{
    public const int MaxMaps = 16;

    /// <summary>Alpha is opacity only in a lone map, if there. Among several it is one more channel.</summary>
    public PixelFormat Format => Maps is [var only]
        ? only.Format with { HasAlpha = only.Format.HasAlpha && !only.AlphaIsData }
        : new PixelFormat(Maps.Sum(map => map.Format.Channels), Maps.Max(map => map.Format.SampleType));

    public bool LacksColour => IsFolder && IndexOf(MapRole.Colour) < 0;

    /// <summary>A lone picture of which only the pixel format is known.</summary>
    public static MapSet Plain(PixelFormat format) =>
        new([new Map("", MapRole.Colour, format, ImageFormat.Png)], IsFolder: false);

    public int FirstChannelOf(int map) => Maps.Take(map).Sum(earlier => earlier.Format.Channels);

    /// <summary>The index of the first map that has one of the roles, or -1.</summary>
    public int IndexOf(params MapRole[] roles) => Array.FindIndex(Maps, map => roles.Contains(map.Role));

    public override string ToString() => IsFolder ? $"material of {Counted.Of(Maps.Length, "map")}" : Maps[0].Pixels;
}
