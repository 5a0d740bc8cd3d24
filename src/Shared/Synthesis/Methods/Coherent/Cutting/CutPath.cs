using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TexCluster.Synthesis.Methods.Coherent.Cutting;

/// <summary>
/// The cheapest path along a band of errors, by dynamic programming (Efros and Freeman 2001). At each step along the
/// band it moves at most one place across.
/// </summary>
/// <param name="stray">The cost of the band's side, as a share of the variance.</param>
internal sealed class CutPath(float stray)
{
    /// <summary>A path pays for this many errors to either side of it as well, since a fade shows those too.</summary>
    public const int Spread = 2;

    private const int Lanes = 8, Forbidden = 1 << 30;

    private int[] errors = [], totals = [], penalties = [];
    private int steps, reach, pitch;

    /// <summary>Starts a band of 2 × reach + 1 places across.</summary>
    public void Reset(int length, int reachAcross)
    {
        (steps, reach) = (length, reachAcross);
        pitch = ((2 * (reach + Spread)) + (2 * Lanes)) & -Lanes;
        if (errors.Length < (steps + 1) * pitch)
        {
            (errors, totals) = (new int[(steps + 1) * pitch], new int[(steps + 1) * pitch]);
        }

        penalties = penalties.Length < pitch ? new int[pitch] : penalties;
    }

    /// <summary>One step's errors, from −reach − <see cref="Spread"/> on, then room for whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Errors(int step) => errors.AsSpan(step * pitch, pitch);

    /// <param name="least">At most 0.</param>
    /// <param name="most">At least 0.</param>
    /// <param name="isPinned">Whether it must start and end at 0.</param>
    /// <returns>Its place across the band at each step.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public short[] Find(int least, int most, bool isPinned, float variance)
    {
        (least, most) = (Math.Max(least, -reach), Math.Min(most, reach));
        for (var at = 0; at < pitch; at++)
        {
            var across = at - reach;
            var share = (float)across / Math.Max(1, reach);
            penalties[at] = across < least || across > most ? Forbidden : (int)(stray * variance * share * share);
            totals[at + 1] = isPinned && across != 0 ? Forbidden : 0;
        }

        Accumulate();

        var path = new short[steps];
        var last = totals.AsSpan((steps * pitch) + 1, (2 * reach) + 1);
        var place = reach;
        for (var at = 0; at < last.Length && !isPinned; at++)
        {
            place = last[at] < last[place] ? at : place;
        }

        for (var step = steps - 1; step >= 0; step--)
        {
            path[step] = (short)(place - reach);
            var before = totals.AsSpan((step * pitch) + place, 3);
            var aside = before[0] <= before[2] ? 0 : 2;
            place += before[aside] + (errors[(step * pitch) + place] >> 2) < before[1] ? aside - 1 : 0;
        }

        return path;
    }

    /// <summary>
    /// Row s + 1 of the totals holds the least cost of reaching each place at step s, after one forbidden place. A step
    /// aside is longer, and costs a quarter more. The errors are replaced by their sums over the spread.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate()
    {
        var forbidden = Vector256.Create(Forbidden);
        ref var penalty = ref MemoryMarshal.GetArrayDataReference(penalties);
        totals[0] = Forbidden;
        for (var step = 0; step < steps; step++)
        {
            ref var error = ref errors[step * pitch];
            ref var before = ref totals[step * pitch];
            ref var after = ref totals[(step + 1) * pitch];
            after = Forbidden;
            nuint at = 0;
            for (; at <= (nuint)(2 * reach); at += Lanes)
            {
                var cost = (Vector256.LoadUnsafe(ref error, at) + Vector256.LoadUnsafe(ref error, at + 1)
                    + Vector256.LoadUnsafe(ref error, at + 2) + Vector256.LoadUnsafe(ref error, at + 3)
                    + Vector256.LoadUnsafe(ref error, at + 4)) >> 2;
                cost.StoreUnsafe(ref error, at);
                var aside =
                    Vector256.Min(Vector256.LoadUnsafe(ref before, at), Vector256.LoadUnsafe(ref before, at + 2));
                var total = Vector256.Min(Vector256.LoadUnsafe(ref before, at + 1), aside + (cost >> 2)) + cost;
                var penalized =
                    Vector256.Min(total, forbidden - Vector256<int>.One) + Vector256.LoadUnsafe(ref penalty, at);
                Vector256.Min(penalized, forbidden).StoreUnsafe(ref after, at + 1);
            }

            Unsafe.Add(ref after, at + 1) = Forbidden;
        }
    }
}
