using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Randomness;

/// <summary>
/// A counter-based generator. It has no state to advance: a number is a function of the seed, the purposes named
/// on the way to it and its position, so any thread or machine draws the same one.
/// </summary>
internal readonly record struct Rng(ulong Key)
{
    /// <summary>2⁶⁴ over the golden ratio, which spreads consecutive counters evenly.</summary>
    private const ulong Stride = 0x9E3779B97F4A7C15;

    public static Rng FromSeed(ulong seed) => new(Mix(seed + Stride));

    /// <summary>The stream of a solver that a user runs, by the command or the library.</summary>
    public static Rng ForSolver(ulong seed) => FromSeed(seed).For("transport");

    /// <summary>An independent stream for the named purpose.</summary>
    public Rng For(string purpose)
    {
        var stream = For(~(long)purpose.Length);
        foreach (var letter in purpose)
        {
            stream = stream.For(letter);
        }

        return stream;
    }

    /// <summary>An independent stream for one of many numbered things.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rng For(long index) => new(Mix(Bits(index) ^ Stride));

    /// <summary>The 64 random bits at a position of this stream.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bits(long position) => Mix(Key + ((ulong)position * Stride));

    /// <summary>A whole number in [0, bound).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(long position, int bound) => (int)Math.BigMul(Bits(position), (ulong)bound, out _);

    /// <summary>A number in [0, 1).</summary>
    public double Uniform(long position) => (Bits(position) >> 11) * (1.0 / (1UL << 53));

    /// <summary>The SplitMix64 finalizer, a bijection in which each input bit affects each output bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
