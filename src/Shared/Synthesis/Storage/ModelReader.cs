using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Storage;

/// <summary>
/// Reads what <see cref="ModelWriter"/> wrote. A checksum stops accidents but not forgeries, so every value comes
/// with its bounds and nothing is allocated that the file is too short to fill.
/// </summary>
/// <param name="end">The position in the stream at which the values stop.</param>
internal sealed class ModelReader(Stream input, long end)
{
    private const int MaxTextBytes = 256;
    private const int MaxImageSide = 1 << 16;
    private const int MaxChannels = 1 << 10;

    public long Remaining => end - input.Position;

    /// <exception cref="InvalidDataException">The condition does not hold.</exception>
    public static void Require(bool condition, string what)
    {
        if (!condition)
        {
            throw new InvalidDataException($"{what} is not valid");
        }
    }

    public int ReadInt(string what, int minimum, int maximum)
    {
        Require(Remaining >= sizeof(int), what);
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        input.ReadExactly(bytes);

        var value = BinaryPrimitives.ReadInt32LittleEndian(bytes);
        Require(value >= minimum && value <= maximum, what);
        return value;
    }

    /// <summary>Reads the next int if it has this value, and otherwise leaves it.</summary>
    public bool Skip(int mark)
    {
        var isThere = ReadInt("its start", int.MinValue, int.MaxValue) == mark;
        input.Position -= isThere ? 0 : sizeof(int);
        return isThere;
    }

    public bool ReadFlag(string what) => ReadInt(what, 0, 1) == 1;

    public string ReadText(string what, int maxBytes = MaxTextBytes) =>
        Encoding.UTF8.GetString(ReadArray<byte>(what, 0, maxBytes));

    public T[] ReadArray<T>(string what, int count)
        where T : unmanaged => ReadArray<T>(what, count, count);

    public T[] ReadArray<T>(string what, int minimumCount, int maximumCount)
        where T : unmanaged
    {
        var count = ReadInt(what, minimumCount, maximumCount);
        Require((long)count * Unsafe.SizeOf<T>() <= Math.Min(Remaining, int.MaxValue), what);

        var values = new T[count];
        input.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <param name="read">Reads the item that has the given index.</param>
    public T[] ReadList<T>(string what, int minimumCount, int maximumCount, Func<int, T> read) =>
        [.. Enumerable.Range(0, ReadInt(what, minimumCount, maximumCount)).Select(read)];

    public PixelFormat ReadFormat(string what)
    {
        var format = new PixelFormat(ReadInt(what, 1, MaxChannels), (SampleType)ReadInt(what, 1, 4), ReadFlag(what));
        Require(Enum.IsDefined(format.SampleType), what);
        return format;
    }

    public Image ReadImage(string what)
    {
        var size = new Size(ReadInt(what, 1, MaxImageSide), ReadInt(what, 1, MaxImageSide));
        var format = ReadFormat(what);
        Require(size.Area * format.BytesPerPixel <= Remaining, what);

        var image = new Image(size, format);
        for (var y = 0; y < image.Height; y++)
        {
            input.ReadExactly(image.Row(y));
        }

        return image;
    }
}
