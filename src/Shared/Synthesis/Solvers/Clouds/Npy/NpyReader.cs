using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Solvers.Clouds.Npy;

/// <summary>A cloud as a .npy file holds it, with a point in each row.</summary>
/// <param name="IsVector">Whether the array has one axis, so that each number is a point.</param>
internal sealed record NpyCloud(PrecisePoints Points, bool IsVector);

/// <summary>Reads NumPy's format, versions 1 to 3. Integers beyond 2⁵³ are rounded to doubles.</summary>
internal static class NpyReader
{
    public const int MaxPoints = Points.MaxCount, MaxDimension = Points.MaxDimension, MaxValues = Points.MaxValues;

    private const int ChunkValues = 1 << 14;

    /// <param name="input">It must be seekable.</param>
    public static NpyCloud Read(string name, Stream input)
    {
        var header = NpyHeader.Read(name, input);
        Func<string, Stream, NpyHeader, PrecisePoints> read = header.Type.TrimStart('<', '>', '|', '=') switch
        {
            "f2" => Read<Half>,
            "f4" => Read<float>,
            "f8" => Read<double>,
            "i1" => Read<sbyte>,
            "i2" => Read<short>,
            "i4" => Read<int>,
            "i8" => Read<long>,
            "u1" => Read<byte>,
            "u2" => Read<ushort>,
            "u4" => Read<uint>,
            "u8" => Read<ulong>,
            ['O', ..] => throw new BadInputException(
                $"{name} holds pickled objects, which are never read. Save it with .astype('float32')."),
            _ => throw new BadInputException(
                $"{name} holds elements of type {header.Type}. Save floats or integers of up to 64 bits."),
        };
        return new NpyCloud(read(name, input, header), header.Shape.Length == 1);
    }

    private static PrecisePoints Read<T>(string name, Stream input, NpyHeader header)
        where T : unmanaged, INumberBase<T>
    {
        var (count, dimension) = SizeOf(name, header.Shape);
        var spare = input.Length - input.Position - ((long)count * dimension * Unsafe.SizeOf<T>());
        if (spare != 0)
        {
            throw spare < 0 ? NpyHeader.CutShort(name) : new BadInputException(
                $"{name} has {spare} bytes after its array. Save one array in each file.");
        }

        var (points, chunk) = (Points.Allocate(count, dimension), new T[ChunkValues]);
        double[]? exact = null;
        for (var first = 0; first < points.Values.Length; first += ChunkValues)
        {
            var values = chunk.AsSpan(0, Math.Min(ChunkValues, points.Values.Length - first));
            input.ReadExactly(MemoryMarshal.AsBytes(values));
            for (var i = 0; header.Type[0] == '>' && i < values.Length; i++)
            {
                MemoryMarshal.AsBytes(values.Slice(i, 1)).Reverse();
            }

            if (Store<T>(values, first, header.FortranOrder, points, ref exact) is var (value, at))
            {
                var cause = T.IsNaN(value) ? "NaN" : T.IsInfinity(value) ? "an infinity" : "a number beyond 3.4e38";
                throw new BadInputException($"{name} has {cause} in row {at / dimension}. Remove or replace it.");
            }
        }

        return new PrecisePoints(points, exact);
    }

    /// <param name="exact">It is made when the first value comes that a float would round.</param>
    /// <returns>The first value that no finite float can hold, and its place, if there is one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T Value, int At)? Store<T>(
        ReadOnlySpan<T> values, int first, bool byColumn, Points points, ref double[]? exact)
        where T : unmanaged, INumberBase<T>
    {
        var count = points.Count;
        for (var i = 0; i < values.Length; i++)
        {
            var at = byColumn ? ((first + i) % count * points.Dimension) + ((first + i) / count) : first + i;
            var value = double.CreateTruncating(values[i]);
            points.Values[at] = (float)value;
            if (!float.IsFinite(points.Values[at]))
            {
                return (values[i], at);
            }

            if (exact is not null || points.Values[at] != value)
            {
                exact ??= Array.ConvertAll(points.Values, rounded => (double)rounded);
                exact[at] = value;
            }
        }

        return null;
    }

    private static (int Count, int Dimension) SizeOf(string name, long[] shape)
    {
        var (count, dimension) = shape switch
        {
            [var numbers] => (numbers, 1),
            [var rows, var columns] => (rows, columns),
            _ => throw new BadInputException($"{name} has {shape.Length} axes. Reshape it to (points, dimensions)."),
        };
        if (count == 0 || dimension == 0)
        {
            throw new BadInputException($"{name} is an empty array. Save at least one point.");
        }

        return count <= MaxPoints && dimension <= MaxDimension && count * dimension <= MaxValues
            ? ((int)count, (int)dimension)
            : throw new BadInputException(
                $"{name} has {count} points of {dimension} dimensions. Use at most {MaxPoints} points, "
                + $"{MaxDimension} dimensions and {MaxValues} numbers in all.");
    }
}
