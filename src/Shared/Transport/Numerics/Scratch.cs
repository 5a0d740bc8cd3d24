using System.Buffers;

namespace TexCluster.Transport.Numerics;

/// <summary>Floats borrowed from the shared pool, with whatever values they last held.</summary>
internal readonly ref struct Scratch(int length)
{
    private readonly float[] borrowed = ArrayPool<float>.Shared.Rent(length);

    public Span<float> Span => borrowed.AsSpan(0, length);

    public void Dispose() => ArrayPool<float>.Shared.Return(borrowed);
}
