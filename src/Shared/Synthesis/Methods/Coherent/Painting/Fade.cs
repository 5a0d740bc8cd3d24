using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Coherent.Painting;

/// <summary>
/// Joins two runs of samples across a cut. Detail changes sides within a few pixels, so it stays sharp; tone changes
/// over the whole ramp, so no step shows. Each result lies between its two samples, so nothing rings or leaves range.
/// </summary>
/// <param name="feather">How far from the cut detail is mixed, in pixels.</param>
internal sealed class Fade(PixelFormat format, int maxPixels, float feather)
{
    private const int Lanes = 8;

    /// <summary>The samples before the cut, which receive the result.</summary>
    public byte[] Before { get; } = new byte[((maxPixels * format.Channels) + Lanes) * (int)format.SampleType];

    public byte[] After { get; } = new byte[((maxPixels * format.Channels) + Lanes) * (int)format.SampleType];

    /// <summary>For each sample, how far past the cut it lies, in pixels.</summary>
    public float[] Distances { get; } = new float[(maxPixels * format.Channels) + Lanes];

    /// <summary>For each sample, the tone after the cut less the tone before it, on a scale of 0 to 1.</summary>
    public float[] Steps { get; } = new float[(maxPixels * format.Channels) + Lanes];

    /// <summary>The weight of the far side's tone.</summary>
    public static float ToneWeight(float distance, int ramp) => Math.Clamp(0.5f + (distance / (2 * ramp)), 0, 1);

    /// <param name="shift">Added to every distance.</param>
    /// <param name="ramp">How far from the cut the tone changes: at least 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int pixels, float shift, int ramp)
    {
        var type = format.SampleType;
        var (perDetail, perTone) = (0.5f / Math.Min(feather, ramp), 0.5f / ramp);
        var range = type == SampleType.UInt8 ? byte.MaxValue : type == SampleType.UInt16 ? ushort.MaxValue : 1f;
        if (format.HasAlpha)
        {
            WeighByAlpha(pixels, shift, perDetail);
        }

        ref var before = ref MemoryMarshal.GetArrayDataReference(Before);
        ref var after = ref MemoryMarshal.GetArrayDataReference(After);
        for (var at = 0; at < pixels * format.Channels; at += Lanes)
        {
            var distance = Vector256.LoadUnsafe(ref Distances[at]) + Vector256.Create(shift);
            var (a, b) = (Load(ref before, at, type), Load(ref after, at, type));
            var (detail, tone) = (Weight(distance * perDetail), Weight(distance * perTone));
            var mixed = a + (detail * (b - a)) + ((tone - detail) * range * Vector256.LoadUnsafe(ref Steps[at]));
            mixed = PortableLanes.Max(mixed, PortableLanes.Min(a, b));
            mixed = PortableLanes.Min(mixed, PortableLanes.Max(a, b));
            mixed = Vector256.ConditionalSelect(Vector256.Equals(tone, Vector256<float>.Zero), a, mixed);
            mixed = Vector256.ConditionalSelect(Vector256.Equals(tone, Vector256<float>.One), b, mixed);
            Store(mixed, ref before, at, type);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Weight(Vector256<float> offset) => PortableLanes.Min(
        PortableLanes.Max(offset + Vector256.Create(0.5f), Vector256<float>.Zero), Vector256<float>.One);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Load(ref byte samples, int at, SampleType type)
    {
        ref var first = ref Unsafe.Add(ref samples, at * (int)type);
        if (type == SampleType.Float32)
        {
            return Vector256.LoadUnsafe(ref first).AsSingle();
        }

        var words = type == SampleType.UInt8
            ? Vector128.WidenLower(Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<ulong>(ref first)).AsByte())
            : Vector128.LoadUnsafe(ref first).AsUInt16();
        return Vector256.ConvertToSingle(Vector256.WidenLower(words.ToVector256Unsafe()).AsInt32());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector256<float> values, ref byte samples, int at, SampleType type)
    {
        ref var first = ref Unsafe.Add(ref samples, at * (int)type);
        if (type == SampleType.Float32)
        {
            values.AsByte().StoreUnsafe(ref first);
            return;
        }

        var whole = PortableLanes.Truncate(values + Vector256.Create(0.5f)).AsUInt32();
        var words = Vector128.Narrow(whole.GetLower(), whole.GetUpper());
        if (type == SampleType.UInt16)
        {
            words.AsByte().StoreUnsafe(ref first);
        }
        else
        {
            Unsafe.WriteUnaligned(ref first, Vector128.Narrow(words, words).AsUInt64().ToScalar());
        }
    }

    /// <summary>
    /// Where the two sides differ in alpha, makes both of them the mix in which colour counts as much as it shows.
    /// Otherwise what hides under transparent pixels would bleed out.
    /// </summary>
    private void WeighByAlpha(int pixels, float shift, float perDetail)
    {
        var type = format.SampleType;
        for (var at = 0; at < pixels * format.Channels; at += format.Channels)
        {
            var last = at + format.ColourChannels;
            var (alphaBefore, alphaAfter) = (RawSamples.Read(Before, type, last), RawSamples.Read(After, type, last));
            if (alphaBefore == alphaAfter)
            {
                continue;
            }

            var detail = Math.Clamp(0.5f + ((Distances[at] + shift) * perDetail), 0, 1);
            var alpha = alphaBefore + (detail * (alphaAfter - alphaBefore));
            var shown = alpha > 0 && detail < 1 ? detail * alphaAfter / alpha : detail;
            for (var sample = at; sample <= last; sample++)
            {
                var (a, b) = (RawSamples.Read(Before, type, sample), RawSamples.Read(After, type, sample));
                var weight = sample < last ? shown : detail;
                var mixed = weight <= 0 ? a : weight >= 1 ? b : a + (weight * (b - a));
                RawSamples.Write(Before, type, sample, mixed);
                RawSamples.Write(After, type, sample, mixed);
            }
        }
    }
}
