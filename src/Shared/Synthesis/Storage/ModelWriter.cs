using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Storage;

/// <summary>Writes the values of a model file, little-endian, and keeps their checksum.</summary>
internal sealed class ModelWriter(Stream output)
{
    private readonly Crc32 checksum = new();

    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        checksum.Append(bytes);
        output.Write(bytes);
    }

    public void WriteInt(int value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, value);
        WriteBytes(bytes);
    }

    public void WriteFlag(bool value) => WriteInt(value ? 1 : 0);

    public void WriteText(string text) => WriteArray<byte>(Encoding.UTF8.GetBytes(text));

    /// <summary>The count, then the elements.</summary>
    public void WriteArray<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        WriteInt(values.Length);
        WriteBytes(MemoryMarshal.AsBytes(values));
    }

    /// <summary>The count, then whatever <paramref name="write"/> makes of each item.</summary>
    public void WriteList<T>(IReadOnlyList<T> items, Action<T> write)
    {
        WriteInt(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public void WriteFormat(PixelFormat format)
    {
        WriteInt(format.Channels);
        WriteInt((int)format.SampleType);
        WriteFlag(format.HasAlpha);
    }

    public void WriteImage(Image image)
    {
        WriteInt(image.Width);
        WriteInt(image.Height);
        WriteFormat(image.Format);
        for (var y = 0; y < image.Height; y++)
        {
            WriteBytes(image.Row(y));
        }
    }

    /// <summary>Ends the file with the CRC-32 of all that came before.</summary>
    public void WriteChecksum() => WriteInt((int)checksum.GetCurrentHashAsUInt32());
}
