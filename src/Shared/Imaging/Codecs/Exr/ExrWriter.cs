using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using TexCluster.Imaging.Files;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>Puts a header and a table of offsets before the blocks that <see cref="ExrCodec"/> has encoded.</summary>
internal sealed class ExrWriter : IStripWriter
{
    private readonly Spool spool;
    private readonly Size size;
    private readonly long tableStart;
    private readonly long[] offsets;
    private int blocks;
    private int rows;

    public ExrWriter(Stream output, Size size, int channels, ExrSampleType type)
    {
        this.size = size;
        spool = new Spool(output);
        offsets = new long[((size.Height - 1) / ExrCodec.BlockRows) + 1];

        WriteHeader(channels, type);
        tableStart = spool.Stream.Position;
        WriteIntegers<long>(offsets);
    }

    /// <summary>The magic number, then version 2 with no flags: one part, of scan lines.</summary>
    private static ReadOnlySpan<byte> Opening => [0x76, 0x2F, 0x31, 0x01, 2, 0, 0, 0];

    public void Append(EncodedStrip strip)
    {
        for (var rest = strip.Bytes.Span; !rest.IsEmpty; blocks++)
        {
            var length = sizeof(int) + BinaryPrimitives.ReadInt32LittleEndian(rest);
            offsets[blocks] = spool.Stream.Position;
            WriteIntegers([blocks * ExrCodec.BlockRows]);
            spool.Stream.Write(rest[..length]);
            rest = rest[length..];
        }

        rows += strip.Rows;
    }

    public void Finish()
    {
        if (rows != size.Height)
        {
            throw new InvalidOperationException($"An OpenEXR file of {size} was given {rows} rows.");
        }

        spool.Stream.Position = tableStart;
        WriteIntegers<long>(offsets);
        spool.Finish();
    }

    private static byte[] ChannelList(int channels, ExrSampleType type)
    {
        var list = new List<byte>();
        foreach (var name in channels switch { 1 => "Y", 2 => "AY", 3 => "BGR", _ => "ABGR" })
        {
            // After the type come a hint for lossy methods, and the sampling steps in x and y.
            list.AddRange([(byte)name, 0]);
            list.AddRange(MemoryMarshal.AsBytes<int>([(int)type, 0, 1, 1]));
        }

        return [.. list, 0];
    }

    /// <summary>Writes the attributes that every file must have, and no others.</summary>
    private void WriteHeader(int channels, ExrSampleType type)
    {
        const byte TopToBottom = 0;
        ReadOnlySpan<int> window = [0, 0, size.Width - 1, size.Height - 1];

        spool.Stream.Write(Opening);
        WriteAttribute<byte>("channels", "chlist", ChannelList(channels, type));
        WriteAttribute("compression", "compression", [ExrCompression.Zip]);
        WriteAttribute("dataWindow", "box2i", window);
        WriteAttribute("displayWindow", "box2i", window);
        WriteAttribute("lineOrder", "lineOrder", [TopToBottom]);
        WriteAttribute("pixelAspectRatio", "float", [1f]);
        WriteAttribute("screenWindowCenter", "v2f", [0f, 0f]);
        WriteAttribute("screenWindowWidth", "float", [1f]);
        spool.Stream.WriteByte(0);
    }

    private void WriteAttribute<T>(string name, string type, ReadOnlySpan<T> value)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(value);
        spool.Stream.Write(Encoding.ASCII.GetBytes($"{name}\0{type}\0"));
        WriteIntegers([bytes.Length]);
        spool.Stream.Write(bytes);
    }

    private void WriteIntegers<T>(ReadOnlySpan<T> values)
        where T : unmanaged => spool.Stream.Write(MemoryMarshal.AsBytes(values));
}
