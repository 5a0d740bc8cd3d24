using System.Runtime.InteropServices;
using System.Text;

namespace TexCluster.Tests.Imaging.Codecs.Exr;

/// <summary>Builds OpenEXR files of scan lines that no tool writes: false, tiny or of rare kinds.</summary>
internal sealed class HandmadeExr
{
    private readonly Dictionary<string, (string Type, byte[] Value)> attributes = [];

    /// <param name="channels">Float channels, in the order of their names. RY and BY are subsampled.</param>
    public HandmadeExr(int width, int height, params string[] channels)
    {
        var list = channels.SelectMany(name => (byte[])
            [.. Text(name), .. name is "RY" or "BY" or "Coarse" ? Bytes(2, 0, 2, 2) : Bytes(2, 0, 1, 1)]);
        With("channels", "chlist", [.. list, 0]);
        With("compression", "compression", [0]);
        With("dataWindow", "box2i", Bytes(0, 0, width - 1, height - 1));
        With("displayWindow", "box2i", Bytes(0, 0, width - 1, height - 1));
        With("lineOrder", "lineOrder", [0]);
        With("pixelAspectRatio", "float", Bytes(1f));
        With("screenWindowCenter", "v2f", Bytes(0f, 0f));
        With("screenWindowWidth", "float", Bytes(1f));
    }

    public int Flags { get; init; }

    public static byte[] Bytes<T>(params T[] values)
        where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    public static byte[] Block(int y, byte[] data) => [.. Bytes(y, data.Length), .. data];

    public HandmadeExr With(string name, string type, byte[] value)
    {
        attributes[name] = (type, value);
        return this;
    }

    public byte[] Build(params byte[][] blocks)
    {
        var named = attributes.SelectMany(pair => (byte[])
            [.. Text(pair.Key), .. Text(pair.Value.Type), .. Bytes(pair.Value.Value.Length), .. pair.Value.Value]);
        List<byte> file = [0x76, 0x2F, 0x31, 0x01, .. Bytes(2 | Flags), .. named, 0];
        long offset = file.Count + (blocks.Length * sizeof(long));
        foreach (var block in blocks)
        {
            file.AddRange(Bytes(offset));
            offset += block.Length;
        }

        return [.. file, .. blocks.SelectMany(block => block)];
    }

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');
}
