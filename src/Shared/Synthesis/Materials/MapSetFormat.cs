using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials;

/// <summary>A <see cref="MapSet"/>'s part of a model file, as docs/model-format.md gives it.</summary>
internal static class MapSetFormat
{
    private const int MaxNameBytes = 1024, FirstWithDataAlpha = 4;

    public static void Write(MapSet set, ModelWriter writer)
    {
        writer.WriteFlag(set.IsFolder);
        writer.WriteList(set.Maps, map =>
        {
            // A lone image's output is named by the user, and its model should not depend on what it was called.
            writer.WriteText(set.IsFolder ? map.File : "");
            writer.WriteInt((int)map.Role);
            writer.WriteFormat(map.Format);
            writer.WriteInt((int)(set.IsFolder || map.IsHalf ? map.Encoding : ImageFormat.Png));
            writer.WriteInt((int)map.Normals);
            writer.WriteFlag(map.ExceedsUnit);
            writer.WriteArray<byte>(map.Profile);
            writer.WriteFlag(map.AlphaIsData);
        });
    }

    public static MapSet Read(ModelReader reader, PixelFormat stack, int version)
    {
        var isFolder = reader.ReadFlag("its maps");
        var maps = reader.ReadList(
            "its maps", 1, isFolder ? MapSet.MaxMaps : 1, _ => ReadMap(reader, isFolder, version));
        var set = new MapSet(
            version >= FirstWithDataAlpha || maps is [_]
                ? maps
                : Array.ConvertAll(maps, map => map with { AlphaIsData = map.Format.HasAlpha && !map.Role.IsLight() }),
            isFolder);
        ModelReader.Require(set.Format == stack, "its maps");
        return set;
    }

    private static Map ReadMap(ModelReader reader, bool isNamed, int version)
    {
        var map = new Map(
            reader.ReadText("a map's name", MaxNameBytes),
            (MapRole)reader.ReadInt("a map's role", 0, (int)MapRole.Data),
            reader.ReadFormat("a map's pixels"),
            (ImageFormat)reader.ReadInt("a map's format", (int)ImageFormat.Png, (int)ImageFormat.WebP))
        {
            Normals = (NormalCoding)reader.ReadInt("a map's normals", 0, (int)NormalCoding.RedGreen),
            ExceedsUnit = reader.ReadFlag("a map's range"),
            Profile = reader.ReadArray<byte>("a map's profile", 0, int.MaxValue),
            AlphaIsData = version >= FirstWithDataAlpha && reader.ReadFlag("a map's alpha"),
        };

        // The name becomes that of a file, which must stay in the output folder.
        ModelReader.Require(
            !isNamed || (map.File.Trim('.').Length > 0 && map.File.AsSpan().IndexOfAny('/', '\0') < 0
                && Path.GetFileName(map.File) == map.File),
            "a map's name");
        ModelReader.Require(map.Normals == NormalCoding.None || map.Format.ColourChannels == 3, "a map's normals");
        ModelReader.Require(map.Format.ColourChannels > 0, "a map's pixels");
        return map;
    }
}
