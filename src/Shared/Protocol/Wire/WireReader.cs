using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MessagePack;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Protocol.Wire;

/// <summary>Reads what <see cref="WireWriter"/> wrote. It builds only the types that the declared one holds.</summary>
/// <param name="blobAt">Gives the blob of a type that has a place in the writer's list. Null to allow none.</param>
internal sealed class WireReader(Func<int, Type, IBlob>? blobAt = null)
{
    private const int MaxDepth = 64;

    public T Read<T>(ReadOnlyMemory<byte> bytes) => (T)Read(typeof(T), bytes);

    /// <exception cref="InvalidDataException">The bytes are not one value of that type.</exception>
    public object Read(Type type, ReadOnlyMemory<byte> bytes)
    {
        var reader = new MessagePackReader(bytes);
        try
        {
            var value = Read(ref reader, type, depth: 0);
            ModelReader.Require(value is not null && reader.End, "a message's length");
            return value!;
        }
        catch (Exception cause) when (cause is MessagePackSerializationException or EndOfStreamException
            or OverflowException or ArgumentOutOfRangeException or IndexOutOfRangeException)
        {
            // MessagePack takes a length of 2 GiB or more for a negative one, and a blob's place may be past the last.
            throw new InvalidDataException($"a message is not a {type.Name}", cause);
        }
    }

    /// <summary>A slice of the message, not a copy.</summary>
    private static ReadOnlyMemory<byte> ReadBytes(ref MessagePackReader reader) => reader.ReadBytes()!.Value.First;

    private static MemoryStream ReadStream(ref MessagePackReader reader)
    {
        var bytes = ReadBytes(ref reader);
        return MemoryMarshal.TryGetArray(bytes, out var part)
            ? new MemoryStream(part.Array!, part.Offset, part.Count)
            : new MemoryStream(bytes.ToArray());
    }

    private static Array ReadNumbers(ref MessagePackReader reader, Type itemType)
    {
        var bytes = ReadBytes(ref reader).Span;
        var (count, rest) = Math.DivRem(bytes.Length, RuntimeHelpers.SizeOf(itemType.TypeHandle));
        ModelReader.Require(rest == 0, "an array's length");

        var array = Array.CreateInstance(itemType, count);
        bytes.CopyTo(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(array), bytes.Length));
        return array;
    }

    private static Dictionary<string, int> ReadTable(ref MessagePackReader reader)
    {
        var table = new Dictionary<string, int>();
        for (var left = reader.ReadMapHeader(); left > 0; left--)
        {
            table[reader.ReadString() ?? ""] = reader.ReadInt32();
        }

        return table;
    }

    private static Image ReadImage(MemoryStream stream) => new ModelReader(stream, stream.Length).ReadImage("an image");

    private object? Read(ref MessagePackReader reader, Type declared, int depth)
    {
        ModelReader.Require(depth < MaxDepth, "a message's depth");
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if ((!type.IsValueType || type != declared) && reader.TryReadNil())
        {
            return null;
        }

        return Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => Enum.ToObject(type, reader.ReadInt64()),
            TypeCode.Boolean => reader.ReadBoolean(),
            TypeCode.UInt64 => reader.ReadUInt64(),
            TypeCode.Single => reader.ReadSingle(),
            TypeCode.Double => reader.ReadDouble(),
            TypeCode.String => reader.ReadString(),
            _ when type.IsPrimitive => Convert.ChangeType(reader.ReadInt64(), type, null),
            _ when reader.IsNil => throw new InvalidDataException($"a {type.Name} is missing"),
            _ when type == typeof(ReadOnlyMemory<byte>) => ReadBytes(ref reader),
            _ when type.GetElementType() is { IsPrimitive: true } item => ReadNumbers(ref reader, item),
            _ when type.IsArray => ReadItems(ref reader, type.GetElementType()!, depth),
            _ when RecordShape.ItemOfList(type) is { } item => ReadItems(ref reader, item, depth),
            _ when type == typeof(IReadOnlyDictionary<string, int>) => ReadTable(ref reader),
            _ when type == typeof(Image) => ReadImage(ReadStream(ref reader)),
            _ when type.IsAssignableTo(typeof(IModel)) =>
                ModelFile.Read(MethodCatalogue.All, "a sent model", ReadStream(ref reader)),
            _ when type.IsAssignableTo(typeof(IBlob)) =>
                blobAt?.Invoke(reader.ReadInt32(), type) ?? throw new InvalidDataException("a blob is out of place"),
            _ => ReadRecord(ref reader, RecordShape.Of(type), depth),
        };
    }

    private Array ReadItems(ref MessagePackReader reader, Type itemType, int depth)
    {
        // The reader refuses a count that is larger than the bytes that are left.
        var items = Array.CreateInstance(itemType, reader.ReadArrayHeader());
        for (var i = 0; i < items.Length; i++)
        {
            items.SetValue(Read(ref reader, itemType, depth + 1), i);
        }

        return items;
    }

    private object ReadRecord(ref MessagePackReader reader, RecordShape shape, int depth)
    {
        ModelReader.Require(reader.ReadArrayHeader() == shape.Properties.Length, "a record's length");
        var arguments = new object?[shape.Properties.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Read(ref reader, shape.Properties[i].PropertyType, depth + 1);
        }

        return shape.Create(arguments);
    }
}
