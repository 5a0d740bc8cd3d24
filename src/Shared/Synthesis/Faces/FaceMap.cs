using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Faces;

/// <summary>A picture's faces, as the joints over one depth part them.</summary>
internal sealed record FaceMap(Regions Cores, Face[] Faces)
{
    /// <summary>A shallow joint is only seen at the first, and a rough face is only whole at the last.</summary>
    public static IReadOnlyList<float> Levels { get; } = [0.12f, 0.22f, 0.4f];

    /// <param name="margin">How far a core keeps from the joints. It closes gaps in them of twice that.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FaceMap Of(byte[] distances, bool[] hidden, int margin, Raster grey)
    {
        var inside = new bool[distances.Length];
        for (var i = 0; i < inside.Length; i++)
        {
            inside[i] = distances[i] > margin & !hidden[i];
        }

        var cores = Regions.Of(inside, grey.Width);
        return new FaceMap(cores, Face.AllOf(cores, margin, grey, hidden));
    }

    /// <summary>The share of the first map's cores that lies in a whole face of any map.</summary>
    public static double ShareOf(FaceMap[] maps, Converter<Face, bool> isWhole, Raster frame)
    {
        var whole = new bool[frame.Values.Length];
        Array.ForEach(maps, map => map.Cores.Mark(Array.ConvertAll(map.Faces, isWhole), whole, frame.Width));
        return maps[0].Cores.CountIn(whole, frame.Width).Sum() / Math.Max(1.0, maps[0].Faces.Sum(face => face.Core));
    }
}
