using TexCluster.Synthesis.Materials;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>The channels of a stack that may show its joints. One that it lacks is -1.</summary>
/// <param name="Colours">How many channels the colour has, without alpha.</param>
internal sealed record JointChannels(int Height, int Occlusion, int Colour, int Colours)
{
    public int Normal { get; init; } = -1;

    /// <summary>Whether the normal's second channel points down the picture, as in DirectX.</summary>
    public bool IsGreenDown { get; init; }

    public static JointChannels Of(MapSet set)
    {
        var (colour, normal) = (set.IndexOf(MapRole.Colour), set.IndexOf(MapRole.Normal, MapRole.NormalDx));
        return new JointChannels(
            First(set.IndexOf(MapRole.Height)),
            First(set.IndexOf(MapRole.Occlusion, MapRole.Orm)),
            First(colour),
            colour < 0 ? 0 : set.Maps[colour].Format.ColourChannels)
        {
            Normal = normal >= 0 && set.Maps[normal].Format.ColourChannels > 1 ? First(normal) : -1,
            IsGreenDown = normal >= 0 && set.Maps[normal].Role == MapRole.NormalDx,
        };

        int First(int map) => map < 0 ? -1 : set.FirstChannelOf(map);
    }
}
