using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Synthesis.Coherent.Grid;

namespace TexCluster.Synthesis.Coherent.Kernels;

/// <summary>The feature image that a field's patches make: at each pixel, their weighted mean.</summary>
internal sealed class FeatureVote : IDisposable
{
    private const int VectorPixels = 8;

    private readonly uint[] pixels;

    public FeatureVote(PositionField field, PointGrid grid, PatchTable table, byte[] profile)
    {
        Columns = FromZero(grid.X.PixelsOf(field.Region.Columns));
        Rows = FromZero(grid.Y.PixelsOf(field.Region.Rows));

        // An odd number of vectors keeps a patch's rows out of each other's cache sets.
        Pitch = (((Columns[^1] + Patch.Side + VectorPixels - 1) / VectorPixels) | 1) * VectorPixels;
        pixels = ArrayPool<uint>.Shared.Rent(Pitch * (Rows[^1] + Patch.Side));
        Vote(field, table, VoteWeights.Normalize(Columns, profile), VoteWeights.Normalize(Rows, profile));
    }

    /// <summary>The column of this image in which each point's patch starts.</summary>
    public int[] Columns { get; }

    public int[] Rows { get; }

    public int Pitch { get; }

    /// <summary>The first pixel of the patch around one of the field's points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref uint PatchAt(int column, int row) => ref pixels[(Rows[row] * Pitch) + Columns[column]];

    public void Dispose() => ArrayPool<uint>.Shared.Return(pixels);

    private static int[] FromZero(int[] values)
    {
        for (var i = values.Length - 1; i >= 0; i--)
        {
            values[i] -= values[0];
        }

        return values;
    }

    /// <summary>
    /// Adds one row of patches. Even and odd features go to separate 16-bit sums, which needs no shuffle.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(
        int[] sources, int[] columns, ref uint source, ushort[] across, ushort down, Span<uint> sums, int phases)
    {
        ref var even = ref MemoryMarshal.GetReference(sums);
        ref var odd = ref Unsafe.Add(ref even, sums.Length / 2);
        ref var weights = ref MemoryMarshal.GetArrayDataReference(across);
        var scale = Vector256.Create(down);
        var low = Vector256.Create((ushort)0xFF);

        // Neighbours overlap, and a load that straddles a recent store stalls, so they are taken in separate sweeps.
        for (var phase = 0; phase < phases; phase++)
        {
            for (var i = phase; i < sources.Length; i += phases)
            {
                var features = Vector256.LoadUnsafe(ref source, (uint)sources[i]).AsUInt16();
                var weight = Vector256.LoadUnsafe(ref weights, (uint)(i * 2 * Patch.Side)) * scale;
                nuint x = (uint)columns[i];
                Add(ref even, x, (features & low) * weight);
                Add(ref odd, x, (features >> 8) * weight);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref uint sums, nuint x, Vector256<ushort> terms) =>
        (Vector256.LoadUnsafe(ref sums, x).AsUInt16() + terms).AsUInt32().StoreUnsafe(ref sums, x);

    /// <summary>Divides the sums by 256, rounding, and interleaves them again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Finish(ReadOnlySpan<uint> sums, Span<uint> row)
    {
        var halves = MemoryMarshal.Cast<uint, Vector256<ushort>>(sums);
        var output = MemoryMarshal.Cast<uint, Vector256<ushort>>(row);
        var half = Vector256.Create((ushort)0x80);
        var high = Vector256.Create((ushort)0xFF00);
        for (var i = 0; i < output.Length; i++)
        {
            output[i] = ((halves[i] + half) >> 8) | ((halves[output.Length + i] + half) & high);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Vote(PositionField field, PatchTable table, ushort[] across, ushort[] down)
    {
        var pitch = table.Map.Pitch;
        var sources = new int[Columns.Length];
        var ring = new uint[Patch.Side * 2 * Pitch];
        for (var row = 0; row < Rows.Length; row++)
        {
            var positions = field.Row(row);
            for (var i = 0; i < sources.Length; i++)
            {
                sources[i] = table.IndexOf(positions[i]);
            }

            var finished = row + 1 < Rows.Length ? Rows[row + 1] : int.MaxValue;
            for (var line = 0; line < Patch.Side; line++)
            {
                var y = Rows[row] + line;
                var sums = ring.AsSpan(y % Patch.Side * 2 * Pitch, 2 * Pitch);
                var weight = down[2 * ((row * Patch.Side) + line)];
                ref var source = ref Unsafe.Add(ref table.Origin, line * pitch);
                AddRow(sources, Columns, ref source, across, weight, sums, Patch.Side / table.Stride);
                if (y < finished)
                {
                    Finish(sums, pixels.AsSpan(y * Pitch, Pitch));
                    sums.Clear();
                }
            }
        }
    }
}
