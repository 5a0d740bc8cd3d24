using TexCluster.Synthesis.Materials;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>The channels of a stack that may show its joints. One that it lacks is -1.</summary>
/// <param name="Colours">How many channels the colour has, without alpha.</param>
internal sealed record JointChannels(int Height, int Occlusion, int Colour, int Colours)
{
    public static JointChannels Of(MapSet set)
    {
        var colour = set.IndexOf(MapRole.Colour);
        return new JointChannels(
            First(set.IndexOf(MapRole.Height)),
            First(set.IndexOf(MapRole.Occlusion, MapRole.Orm)),
            First(colour),
            colour < 0 ? 0 : set.Maps[colour].Format.ColourChannels);

        int First(int map) => map < 0 ? -1 : set.FirstChannelOf(map);
    }
}
