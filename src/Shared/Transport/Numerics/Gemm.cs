using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TexCluster.Transport.Numerics;

/// <summary>
/// Evaluates <see cref="Panels"/> at many points. Each value is its bias and then one fused multiply-add a dimension,
/// in order, in a lane of its own. So it is the same for any vector width, and however the points are batched.
/// </summary>
internal static class Gemm
{
    /// <summary>Six points by two vectors of functions fill twelve of AVX2's sixteen registers.</summary>
    public const int TileRows = 6;

    /// <summary>So many points meet each panel while it is in the first-level cache.</summary>
    private const int BlockRows = 8 * TileRows;

    private const int Width = Panels.Width;

    /// <summary>Sets <c>values[i × functions.Count + j]</c> to f_j(x_i).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<float> points, Panels functions, Span<float> values)
    {
        var (dimension, columns) = (functions.Dimension, functions.Count);
        var count = points.Length / dimension;
        Span<float> spare = stackalloc float[BlockRows * Width];
        for (var top = 0; top < count; top += BlockRows)
        {
            var rows = Math.Min(BlockRows, count - top);
            var block = points.Slice(top * dimension, rows * dimension);
            for (var panel = 0; panel < functions.PanelCount; panel++)
            {
                var target = values[((top * columns) + (panel * Width))..];
                if (columns - (panel * Width) is < Width and var used)
                {
                    MultiplyPanel(block, functions, panel, spare, Width);
                    for (var row = 0; row < rows; row++)
                    {
                        spare.Slice(row * Width, used).CopyTo(target[(row * columns)..]);
                    }
                }
                else
                {
                    MultiplyPanel(block, functions, panel, target, columns);
                }
            }
        }
    }

    /// <summary>Sets <c>values[i × stride + lane]</c> for all 32 lanes of one panel.</summary>
    public static void MultiplyPanel(
        ReadOnlySpan<float> points, Panels functions, int panel, Span<float> values, int stride)
    {
        var rows = points.Length / functions.Dimension;
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, ((rows - 1) * stride) + Width, nameof(values));
        Sweep<Keep>(points, functions, panel, ref MemoryMarshal.GetReference(values), stride);
    }

    /// <summary>Finds each point's least function without storing the others. Ties go to the lowest index.</summary>
    /// <param name="least">Receives its value, unless it is empty.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ArgMin(
        ReadOnlySpan<float> points, Panels functions, Span<int> found, Span<float> least = default)
    {
        var dimension = functions.Dimension;
        var count = points.Length / dimension;

        // For each point, the least so far in each lane, and then the panel that it came from.
        Span<float> state = stackalloc float[BlockRows * 2 * Width];
        for (var top = 0; top < count; top += BlockRows)
        {
            var rows = Math.Min(BlockRows, count - top);
            state[..(rows * 2 * Width)].Fill(float.PositiveInfinity);
            for (var panel = 0; panel < functions.PanelCount; panel++)
            {
                Sweep<Fold>(points.Slice(top * dimension, rows * dimension), functions, panel, ref state[0], 2 * Width);
            }

            for (var row = 0; row < rows; row++)
            {
                (found[top + row], var value) = Winner(state.Slice(row * 2 * Width, 2 * Width));
                if (!least.IsEmpty)
                {
                    least[top + row] = value;
                }
            }
        }
    }

    /// <summary>A point at which no function is finite gets index 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Index, float Value) Winner(ReadOnlySpan<float> state)
    {
        var lanes = MemoryMarshal.Cast<float, Vector128<float>>(state);
        var low = lanes[0];
        for (var i = 1; i < Width / 4; i++)
        {
            low = PortableLanes.Min(low, lanes[i]);
        }

        low = Spread(low);
        var index = Vector128.Create(float.PositiveInfinity);
        for (var i = 0; i < Width / 4; i++)
        {
            var own = (lanes[i + (Width / 4)] * Width) + Vector128.CreateSequence(4f * i, 1);
            index =
                PortableLanes.Min(index, Vector128.ConditionalSelect(Vector128.Equals(lanes[i], low), own, index));
        }

        var winner = Spread(index).ToScalar();
        return (float.IsFinite(winner) ? (int)winner : 0, low.ToScalar() + 0f);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector128<float> Spread(Vector128<float> four)
        {
            four = PortableLanes.Min(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
            return PortableLanes.Min(four, Vector128.Shuffle(four, Vector128.Create(1, 0, 3, 2)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sweep<TEnd>(
        ReadOnlySpan<float> points, Panels functions, int panel, ref float target, int stride)
        where TEnd : IEnding
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Sweep<Vector512<float>, Lanes512, TEnd>(points, functions, panel, ref target, stride);
        }
        else
        {
            Sweep<Vector<float>, NativeLanes, TEnd>(points, functions, panel, ref target, stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep<TVector, TLanes, TEnd>(
        ReadOnlySpan<float> points, Panels functions, int panel, ref float target, int stride)
        where TVector : struct
        where TLanes : ILanes<TVector>
        where TEnd : IEnding
    {
        var dimension = functions.Dimension;
        var rows = points.Length / dimension;
        var (first, depth) = functions.ExtentOf(panel);
        ref var start = ref Unsafe.AsRef(in functions.StartOf(panel));
        ref var x = ref Unsafe.Add(ref MemoryMarshal.GetReference(points), first);
        for (var top = 0; top < rows; top += TileRows)
        {
            for (var lane = 0; lane < Width; lane += 2 * TLanes.Count)
            {
                Tile<TVector, TLanes, TEnd>(
                    ref Unsafe.Add(ref x, top * dimension), dimension, rows - 1 - top, ref Unsafe.Add(ref start, lane),
                    first, depth, ref Unsafe.Add(ref target, (top * stride) + lane), stride, panel);
            }
        }
    }

    /// <param name="last">The last row that exists. The rows of a tile past it repeat it, which does no harm.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tile<TVector, TLanes, TEnd>(
        ref float x0, int dimension, int last, ref float biases, int first, int depth, ref float target, int stride,
        float panel)
        where TVector : struct
        where TLanes : ILanes<TVector>
        where TEnd : IEnding
    {
        ref var x1 = ref Unsafe.Add(ref x0, Math.Min(1, last) * dimension);
        ref var x2 = ref Unsafe.Add(ref x0, Math.Min(2, last) * dimension);
        ref var x3 = ref Unsafe.Add(ref x0, Math.Min(3, last) * dimension);
        ref var x4 = ref Unsafe.Add(ref x0, Math.Min(4, last) * dimension);
        ref var x5 = ref Unsafe.Add(ref x0, Math.Min(5, last) * dimension);
        TVector a0 = TLanes.Load(in biases, 0), a1 = a0, a2 = a0, a3 = a0, a4 = a0, a5 = a0;
        TVector b0 = TLanes.Load(in biases, TLanes.Count), b1 = b0, b2 = b0, b3 = b0, b4 = b0, b5 = b0;
        ref var weights = ref Unsafe.Add(ref biases, first * Width);

        // Each sum is assigned by itself. Through a tuple, the compiler copies it to another register and back.
        for (nint k = 0, end = depth; k < end; k++)
        {
            weights = ref Unsafe.Add(ref weights, Width);
            var (left, right) = (TLanes.Load(in weights, 0), TLanes.Load(in weights, TLanes.Count));
            var x = TLanes.Broadcast(Unsafe.Add(ref x0, k));
            a0 = TLanes.MultiplyAdd(x, left, a0);
            b0 = TLanes.MultiplyAdd(x, right, b0);
            x = TLanes.Broadcast(Unsafe.Add(ref x1, k));
            a1 = TLanes.MultiplyAdd(x, left, a1);
            b1 = TLanes.MultiplyAdd(x, right, b1);
            x = TLanes.Broadcast(Unsafe.Add(ref x2, k));
            a2 = TLanes.MultiplyAdd(x, left, a2);
            b2 = TLanes.MultiplyAdd(x, right, b2);
            x = TLanes.Broadcast(Unsafe.Add(ref x3, k));
            a3 = TLanes.MultiplyAdd(x, left, a3);
            b3 = TLanes.MultiplyAdd(x, right, b3);
            x = TLanes.Broadcast(Unsafe.Add(ref x4, k));
            a4 = TLanes.MultiplyAdd(x, left, a4);
            b4 = TLanes.MultiplyAdd(x, right, b4);
            x = TLanes.Broadcast(Unsafe.Add(ref x5, k));
            a5 = TLanes.MultiplyAdd(x, left, a5);
            b5 = TLanes.MultiplyAdd(x, right, b5);
        }

        TEnd.End<TVector, TLanes>(a0, b0, ref target, panel);
        TEnd.End<TVector, TLanes>(a1, b1, ref Unsafe.Add(ref target, Math.Min(1, last) * stride), panel);
        TEnd.End<TVector, TLanes>(a2, b2, ref Unsafe.Add(ref target, Math.Min(2, last) * stride), panel);
        TEnd.End<TVector, TLanes>(a3, b3, ref Unsafe.Add(ref target, Math.Min(3, last) * stride), panel);
        TEnd.End<TVector, TLanes>(a4, b4, ref Unsafe.Add(ref target, Math.Min(4, last) * stride), panel);
        TEnd.End<TVector, TLanes>(a5, b5, ref Unsafe.Add(ref target, Math.Min(5, last) * stride), panel);
    }

    /// <summary>What becomes of one row of a tile.</summary>
    private interface IEnding
    {
        static abstract void End<TVector, TLanes>(TVector left, TVector right, ref float row, float panel)
            where TVector : struct
            where TLanes : ILanes<TVector>;
    }

    private readonly struct Keep : IEnding
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void End<TVector, TLanes>(TVector left, TVector right, ref float row, float panel)
            where TVector : struct
            where TLanes : ILanes<TVector>
        {
            TLanes.Store(left, ref row, 0);
            TLanes.Store(right, ref row, TLanes.Count);
        }
    }

    private readonly struct Fold : IEnding
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void End<TVector, TLanes>(TVector left, TVector right, ref float row, float panel)
            where TVector : struct
            where TLanes : ILanes<TVector>
        {
            var (from, second) = (TLanes.Broadcast(panel), TLanes.Count);
            var (leftLeast, rightLeast) = (TLanes.Load(in row, 0), TLanes.Load(in row, second));
            TLanes.Store(TLanes.IfLess(left, leftLeast, left, leftLeast), ref row, 0);
            TLanes.Store(TLanes.IfLess(right, rightLeast, right, rightLeast), ref row, second);
            TLanes.Store(TLanes.IfLess(left, leftLeast, from, TLanes.Load(in row, Width)), ref row, Width);
            TLanes.Store(
                TLanes.IfLess(right, rightLeast, from, TLanes.Load(in row, Width + second)), ref row, Width + second);
        }
    }
}
