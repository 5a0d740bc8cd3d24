using System.Buffers;
using System.Buffers.Binary;
using System.Collections;
using System.Runtime.InteropServices;
using MessagePack;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Protocol.Blobs;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Protocol.Wire;

/// <summary>
/// Writes a value as MessagePack, led by its declared type alone, so that the wire names no type and a method needs no
/// attributes. It takes numbers, text, enums, lists, images, models, blobs, and sealed records of those.
/// </summary>
internal sealed class WireWriter
{
    private readonly PieceBuffer buffer = new();
    private readonly List<IBlob>? blobs;

    private WireWriter(List<IBlob>? blobs) => this.blobs = blobs;

    /// <param name="blobs">Collects the blobs met, which are written as their places in it. Null to allow none.</param>
    public static byte[] ToBytes(Type type, object value, List<IBlob>? blobs = null)
    {
        var wire = new WireWriter(blobs);
        var writer = new MessagePackWriter(wire.buffer);
        wire.Write(ref writer, type, value);
        writer.Flush();
        RequireRoom(wire.buffer.Length);
        return wire.buffer.Join();
    }

    private static ReadOnlyMemory<byte> BytesOf(Image image)
    {
        const int HeaderBytes = 64;
        var length = HeaderBytes + ((long)image.RowBytes * image.Height);
        RequireRoom(length);
        using var stream = new MemoryStream((int)length);
        new ModelWriter(stream).WriteImage(image);
        return stream.GetBuffer().AsMemory(0, (int)stream.Length);
    }

    private static ReadOnlyMemory<byte> BytesOf(IModel model)
    {
        using var stream = new MemoryStream();
        ModelFile.Write(model, stream);
        return stream.GetBuffer().AsMemory(0, (int)stream.Length);
    }

    private static void RequireRoom(long bytes)
    {
        if (bytes > Payload.MaxBytes)
        {
            throw new BadInputException(
                $"this job needs {bytes / 1_000_000} MB in one piece, and a cluster sends at most "
                + $"{Payload.MaxBytes / 1_000_000} MB. Use a smaller input, or run it without --cluster.");
        }
    }

    private void Write(ref MessagePackWriter writer, Type type, object? value)
    {
        switch (value)
        {
            case null:
                writer.WriteNil();
                break;
            case bool flag:
                writer.Write(flag);
                break;
            case ulong number:
                writer.Write(number);
                break;
            case byte or short or ushort or int or uint or long or Enum:
                writer.Write(Convert.ToInt64(value, null));
                break;
            case float number:
                writer.Write(number);
                break;
            case double number:
                writer.Write(number);
                break;
            case string text:
                writer.Write(text);
                break;
            case ReadOnlyMemory<byte> bytes:
                WriteBulk(ref writer, bytes);
                break;
            case Array array when type.GetElementType() is { IsPrimitive: true }:
                ref var first = ref MemoryMarshal.GetArrayDataReference(array);
                writer.Write(MemoryMarshal.CreateReadOnlySpan(ref first, Buffer.ByteLength(array)));
                break;
            case Array array when type.IsArray:
                WriteItems(ref writer, type.GetElementType()!, array);
                break;
            case IEnumerable list when RecordShape.ItemOfList(type) is { } item:
                WriteItems(ref writer, item, list.Cast<object>().ToList());
                break;
            case IReadOnlyDictionary<string, int> table:
                writer.WriteMapHeader(table.Count);
                foreach (var (name, number) in table.OrderBy(entry => entry.Key, StringComparer.Ordinal))
                {
                    writer.Write(name);
                    writer.Write(number);
                }

                break;
            case Image image:
                WriteBulk(ref writer, BytesOf(image));
                break;
            case IModel model:
                WriteBulk(ref writer, BytesOf(model));
                break;
            case IBlob blob:
                writer.Write(PlaceOf(blob));
                break;
            default:
                WriteRecord(ref writer, RecordShape.Of(Nullable.GetUnderlyingType(type) ?? type), value);
                break;
        }
    }

    private void WriteBulk(ref MessagePackWriter writer, ReadOnlyMemory<byte> bytes)
    {
        // WriteBinHeader would reserve room for the bytes as well.
        Span<byte> header = [MessagePackCode.Bin32, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header[1..], bytes.Length);
        writer.Flush();
        buffer.Write(header);
        buffer.Attach(bytes);
    }

    private void WriteItems(ref MessagePackWriter writer, Type itemType, ICollection items)
    {
        writer.WriteArrayHeader(items.Count);
        foreach (var item in items)
        {
            Write(ref writer, itemType, item);
        }
    }

    private void WriteRecord(ref MessagePackWriter writer, RecordShape shape, object record)
    {
        writer.WriteArrayHeader(shape.Properties.Length);
        foreach (var property in shape.Properties)
        {
            Write(ref writer, property.PropertyType, property.GetValue(record));
        }
    }

    private int PlaceOf(IBlob blob)
    {
        (blobs ?? throw new NotSupportedException("A blob cannot hold another blob.")).Add(blob);
        return blobs.Count - 1;
    }
}
