using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Editing.Recolouring;

/// <summary>A continuous map of the RGB cube: its values on a lattice, interpolated trilinearly.</summary>
/// <param name="Values">Red, green, blue and a zero for each node. Red varies fastest.</param>
internal sealed record ColourTable(float[] Values)
{
    public const int Side = 33, NodeCount = Side * Side * Side;

    public Span<Vector4> Nodes => MemoryMarshal.Cast<float, Vector4>(Values.AsSpan());

    public static Vector4 ColourOf(int node) =>
        new Vector4(node % Side, node / Side % Side, node / (Side * Side), 0) / (Side - 1);

    /// <summary>The first corner of a colour's cell, and how far into the cell it lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Locate(Vector4 colour, out Vector4 fraction)
    {
        var raised = PortableLanes.Max(colour.AsVector128(), Vector128<float>.Zero);
        var place = PortableLanes.Min(raised, Vector128<float>.One) * (Side - 1);
        var corner = Vector128.Min(PortableLanes.Truncate(place), Vector128.Create(Side - 2));
        fraction = (place - Vector128.ConvertToSingle(corner)).AsVector4();
        return corner[0] + (Side * (corner[1] + (Side * corner[2])));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Between(Vector4 from, Vector4 to, float fraction) => from + ((to - from) * fraction);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 Map(Vector4 colour)
    {
        const int Green = Side, Blue = Side * Side;
        var cell = Nodes.Slice(Locate(colour, out var at), Blue + Green + 2);
        var near = Between(Between(cell[0], cell[1], at.X), Between(cell[Green], cell[Green + 1], at.X), at.Y);
        var far = Between(
            Between(cell[Blue], cell[Blue + 1], at.X), Between(cell[Blue + Green], cell[Blue + Green + 1], at.X), at.Y);
        return Between(near, far, at.Z);
    }
}
