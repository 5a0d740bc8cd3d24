using System.Buffers;
using System.Runtime.InteropServices;

namespace TexCluster.Imaging.Spectra;

/// <summary>The two buffers of a line transform, borrowed from the shared pool.</summary>
internal readonly ref struct LineBuffers(int room)
{
    private readonly float[] borrowed = ArrayPool<float>.Shared.Rent(4 * room * ComplexLanes.Count);

    public Span<ComplexLanes> Line => MemoryMarshal.Cast<float, ComplexLanes>(borrowed.AsSpan())[..room];

    public Span<ComplexLanes> Spare => MemoryMarshal.Cast<float, ComplexLanes>(borrowed.AsSpan()).Slice(room, room);

    public void Dispose() => ArrayPool<float>.Shared.Return(borrowed);
}
