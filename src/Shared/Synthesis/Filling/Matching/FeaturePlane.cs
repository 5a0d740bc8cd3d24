using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Filling.Matching;

/// <summary>Four features of a byte each for every pixel, row by row.</summary>
internal sealed record FeaturePlane(Size Size, uint[] Values)
{
    /// <summary>Stands for a pixel that may be neither matched nor copied. No feature reaches 255.</summary>
    public const uint Missing = uint.MaxValue;

    public const int MaxFeature = 254;

    public uint this[int x, int y] => Values[(y * Size.Width) + x];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Unpack(uint features) => Vector128.ConvertToSingle(Widen(features)).AsVector4();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SquaredDistance(uint first, uint second)
    {
        var difference = Widen(first) - Widen(second);
        return Vector128.Sum(difference * difference);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Widen(uint features) =>
        Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalar(features).AsByte())).AsInt32();
}
