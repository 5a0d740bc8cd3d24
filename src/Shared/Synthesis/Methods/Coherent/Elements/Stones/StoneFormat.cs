using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones;

/// <summary>The stones' part of a model file, as docs/model-format.md gives it.</summary>
internal static class StoneFormat
{
    private const string What = "its list of stones";
    private const int MinCount = 8, MaxCount = 1 << 12;

    /// <summary>In square pixels. It bounds how many stones a window holds.</summary>
    private const int MinArea = 16;

    public static void Write(StoneSet stones, ModelWriter writer)
    {
        writer.WriteFlag(stones.WrapsX);
        writer.WriteFlag(stones.WrapsY);
        writer.WriteInt(stones.HeightChannel);
        writer.WriteList(stones.All, stone =>
        {
            writer.WriteInt(stone.X);
            writer.WriteInt(stone.Y);
            writer.WriteArray<OutlinePoint>(stone.Outline);
        });
    }

    public static StoneSet Read(ModelReader reader, Image exemplar)
    {
        var stones = new StoneSet(
            reader.ReadFlag(What), reader.ReadFlag(What), reader.ReadInt(What, -1, exemplar.Format.Channels - 1),
            reader.ReadList(What, MinCount, MaxCount, _ => new Stone(
                reader.ReadInt(What, 0, exemplar.Width - 1), reader.ReadInt(What, 0, exemplar.Height - 1),
                reader.ReadArray<OutlinePoint>(What, Stone.MinPoints, Stone.MaxPoints))));
        ModelReader.Require(IsSound(stones, exemplar.Size), What);
        return stones;
    }

    /// <summary>Whether packing and painting can rely on them.</summary>
    public static bool IsSound(StoneSet stones, Size exemplar) =>
        stones.All.Length is >= MinCount and <= MaxCount
            && Array.TrueForAll(stones.All, stone => IsSound(stone, exemplar));

    private static bool IsSound(Stone stone, Size exemplar)
    {
        foreach (var point in stone.Outline)
        {
            if (!(Math.Abs(point.X) <= exemplar.Width && Math.Abs(point.Y) <= exemplar.Height
                && point.Slack >= 0 && point.Slack <= exemplar.Width && float.IsFinite(point.Level)))
            {
                return false;
            }
        }

        return stone.Outline.Length % 4 == 0 && new Polygon(stone.Outline).Area >= MinArea;
    }
}
