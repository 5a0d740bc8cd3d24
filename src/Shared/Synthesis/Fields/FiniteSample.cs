using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Fields;

/// <summary>Keeps float samples within what sums of their squares can bear.</summary>
internal static class FiniteSample
{
    /// <summary>Far above any real sample.</summary>
    public const float Max = 1e12f;

    /// <summary>NaN reads as black.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Of(float sample) => float.IsNaN(sample) ? 0 : Math.Clamp(sample, -Max, Max);
}
