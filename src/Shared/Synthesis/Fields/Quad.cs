using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TexCluster.Synthesis.Fields;

/// <summary>Pixels of four channels: as floats, or as the bytes of one word from the lowest up.</summary>
internal static class Quad
{
    /// <summary>Rounds values from 0 to 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Pack(Vector4 value)
    {
        value += new Vector4(0.5f);
        return (uint)((int)value.X | ((int)value.Y << 8) | ((int)value.Z << 16) | ((int)value.W << 24));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Unpack(uint pixel) => Vector128.ConvertToSingle(Widen(pixel)).AsVector4();

    /// <summary>In one order, which the processor's own sum across a vector does not promise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Total(Vector4 value) => value.X + value.Y + value.Z + value.W;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float SquaredLength(Vector4 value) => Total(value * value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SquaredDistance(uint first, uint second)
    {
        var difference = Widen(first) - Widen(second);
        return Vector128.Sum(difference * difference);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Widen(uint pixel) =>
        Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalar(pixel).AsByte())).AsInt32();
}
