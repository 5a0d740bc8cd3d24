using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Sliced;

/// <summary>A stable sort of floats, least significant digit first. The two zeros are equal.</summary>
internal static class RadixSort
{
    /// <summary>Up to here, comparing all pairs in vectors is quicker than clearing and summing histograms.</summary>
    private const int MostForPairs = 128;

    /// <summary>From here, three passes with 2,048 buckets are quicker than four with 256.</summary>
    private const int LeastForLongDigits = 3000;

    private interface IDigits
    {
        static abstract int Bits { get; }

        static abstract int Count { get; }
    }

    public static void Sort(Span<float> values)
    {
        using var scratch = new Scratch(2 * values.Length);
        var unsorted = scratch.Span[..values.Length];
        var ranks = MemoryMarshal.Cast<float, int>(scratch.Span[values.Length..]);
        values.CopyTo(unsorted);
        Rank(unsorted, ranks);
        for (var i = 0; i < unsorted.Length; i++)
        {
            values[ranks[i]] = unsorted[i];
        }
    }

    /// <summary>Finds each value's place in rising order. Equal values take consecutive places as they come.</summary>
    public static void Rank(ReadOnlySpan<float> values, Span<int> ranks)
    {
        ranks = ranks[..values.Length];
        if (values.Length <= MostForPairs)
        {
            RankByPairs(values, ranks);
        }
        else if (values.Length < LeastForLongDigits)
        {
            RankByDigits<ShortDigits>(values, ranks);
        }
        else
        {
            RankByDigits<LongDigits>(values, ranks);
        }
    }

    /// <summary>A signed number in the float's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int KeyOf(float value)
    {
        var bits = BitConverter.SingleToInt32Bits(value);
        var sign = bits >> 31;
        return ((bits & int.MaxValue) ^ sign) - sign;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RankByPairs(ReadOnlySpan<float> values, Span<int> ranks)
    {
        var padded = (values.Length + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;
        Span<int> keys = stackalloc int[padded];
        Span<int> places = stackalloc int[padded];
        for (var i = 0; i < values.Length; i++)
        {
            keys[i] = KeyOf(values[i]);
        }

        keys = keys[..values.Length];
        for (var first = 0; first < keys.Length; first += Vector<int>.Count)
        {
            var own = Vector.LoadUnsafe(ref keys[first]);
            var indices = Vector<int>.Indices + new Vector<int>(first);
            var before = Vector<int>.Zero;
            for (var j = 0; j < keys.Length; j++)
            {
                // A true comparison is −1, so an earlier key counts as one less, and wins a tie.
                var other = new Vector<int>(keys[j]) + Vector.LessThan(new Vector<int>(j), indices);
                before -= Vector.LessThan(other, own);
            }

            before.CopyTo(places[first..]);
        }

        places[..ranks.Length].CopyTo(ranks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RankByDigits<TDigits>(ReadOnlySpan<float> values, Span<int> ranks)
        where TDigits : IDigits
    {
        var (count, buckets) = (values.Length, 1 << TDigits.Bits);
        Span<int> starts = stackalloc int[TDigits.Count * buckets];
        var borrowed = ArrayPool<ulong>.Shared.Rent(2 * count);
        var from = borrowed.AsSpan(0, count);
        var to = borrowed.AsSpan(count, count);
        Tally<TDigits>(values, from, ref starts[0]);
        Accumulate<TDigits>(ref starts[0]);

        var last = TDigits.Count - 1;
        for (var digit = 0; digit < last; digit++)
        {
            Deal<TDigits>(from, 32 + (digit * TDigits.Bits), ref starts[digit * buckets], ref to[0]);
            var dealt = to;
            to = from;
            from = dealt;
        }

        ref var next = ref starts[last * buckets];
        foreach (var item in from)
        {
            ranks[(int)item] = Unsafe.Add(ref next, (nint)(item >> (32 + (last * TDigits.Bits))))++;
        }

        ArrayPool<ulong>.Shared.Return(borrowed);
    }

    /// <summary>Makes each item, an unsigned key above its index, and counts the values of every digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tally<TDigits>(ReadOnlySpan<float> values, Span<ulong> items, ref int counts)
        where TDigits : IDigits
    {
        var buckets = 1u << TDigits.Bits;
        for (var i = 0; i < values.Length; i++)
        {
            var key = (uint)(KeyOf(values[i]) ^ int.MinValue);
            items[i] = ((ulong)key << 32) | (uint)i;
            Unsafe.Add(ref counts, key % buckets)++;
            Unsafe.Add(ref counts, buckets + ((key >> TDigits.Bits) % buckets))++;
            Unsafe.Add(ref counts, (2 * buckets) + ((key >> (2 * TDigits.Bits)) % buckets))++;
            if (TDigits.Count > 3)
            {
                Unsafe.Add(ref counts, (3 * buckets) + (key >> (3 * TDigits.Bits)))++;
            }
        }
    }

    /// <summary>Turns each digit's counts into its buckets' first places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Accumulate<TDigits>(ref int counts)
        where TDigits : IDigits
    {
        // Two counts to a word: multiplying by 2³² + 1 adds the lower to the upper.
        const ulong Both = (1UL << 32) + 1;
        var pairs = 1 << (TDigits.Bits - 1);
        for (var digit = 0; digit < TDigits.Count; digit++)
        {
            var before = 0UL;
            ref var first = ref Unsafe.Add(ref Unsafe.As<int, ulong>(ref counts), digit * pairs);
            foreach (ref var pair in MemoryMarshal.CreateSpan(ref first, pairs))
            {
                var own = pair;
                pair = before + (own << 32);
                before += ((own * Both) >> 32) * Both;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Deal<TDigits>(ReadOnlySpan<ulong> items, int shift, ref int next, ref ulong dealt)
        where TDigits : IDigits
    {
        foreach (var item in items)
        {
            ref var place = ref Unsafe.Add(ref next, (uint)(item >> shift) % (1u << TDigits.Bits));
            Unsafe.Add(ref dealt, (uint)place++) = item;
        }
    }

    private readonly struct ShortDigits : IDigits
    {
        public static int Bits => 8;

        public static int Count => 4;
    }

    private readonly struct LongDigits : IDigits
    {
        public static int Bits => 11;

        public static int Count => 3;
    }
}
