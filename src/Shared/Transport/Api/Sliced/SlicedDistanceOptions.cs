namespace TexCluster.Transport;

/// <summary>Settings of <see cref="SlicedTransport.Distance"/>. A value out of range throws when set.</summary>
public sealed class SlicedDistanceOptions
{
    /// <summary>The directions, from 1 to 16,384, drawn as random orthonormal bases. The default is 256.</summary>
    public int Directions { get; init => field = Arguments.InRange(value, 1, 1 << 14); } = 256;

    /// <summary>Picks the directions. The default is 0.</summary>
    public ulong Seed { get; init; }
}
