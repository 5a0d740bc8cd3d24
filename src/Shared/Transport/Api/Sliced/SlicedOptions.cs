namespace TexCluster.Transport;

/// <summary>Settings of a sliced descent. A value out of range throws when set.</summary>
public sealed class SlicedOptions
{
    /// <summary>The steps, from 1 to 10⁶. All are run. The default is 200.</summary>
    public int Iterations { get; init => field = Arguments.InRange(value, 1, 1_000_000); } = 200;

    /// <summary>
    /// The directions in each step, from 1 to 1,024. With more, points take straighter paths. Directions × points is
    /// at most 2²⁸. The default, null, is whole bases: 16 to 256 directions in all, or 1 on a line.
    /// </summary>
    public int? Directions { get; init => field = value is { } given ? Arguments.InRange(given, 1, 1024) : null; }

    /// <summary>Picks the directions. The default is 0.</summary>
    public ulong Seed { get; init; }
}
