using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Sliced;

/// <summary>A cloud's projections on some directions, one direction after another, in pooled memory.</summary>
internal readonly ref struct Slices
{
    /// <summary>Floats in a cache line. Slices an odd number of lines apart do not compete for the cache.</summary>
    private const int Line = 16;

    private readonly Scratch scratch;

    public Slices(int directions, int length)
    {
        (Length, Stride) = (length, (((length + Line - 1) / Line) | 1) * Line);
        scratch = new Scratch(checked(directions * Stride));
    }

    public int Length { get; }

    public int Stride { get; }

    public Span<float> Values => scratch.Span;

    public Span<float> this[int direction] => scratch.Span.Slice(direction * Stride, Length);

    public void Dispose() => scratch.Dispose();
}
