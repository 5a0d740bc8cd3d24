using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Fields;

/// <summary>Single samples of any depth, in the units that they are stored in.</summary>
internal static class RawSamples
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float At(Image image, int x, int y, int channel) =>
        Read(image.Row(y), image.Format.SampleType, (x * image.Format.Channels) + channel);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Read(Span<byte> samples, SampleType type, int at) => type switch
    {
        SampleType.UInt8 => samples[at],
        SampleType.UInt16 => MemoryMarshal.Cast<byte, ushort>(samples)[at],
        _ => MemoryMarshal.Cast<byte, float>(samples)[at],
    };

    /// <summary>An integer sample takes the nearest value that it can hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Span<byte> samples, SampleType type, int at, float value)
    {
        switch (type)
        {
            case SampleType.UInt8:
                samples[at] = (byte)Math.Clamp(value + 0.5f, 0, byte.MaxValue);
                break;
            case SampleType.UInt16:
                MemoryMarshal.Cast<byte, ushort>(samples)[at] = (ushort)Math.Clamp(value + 0.5f, 0, ushort.MaxValue);
                break;
            default:
                MemoryMarshal.Cast<byte, float>(samples)[at] = value;
                break;
        }
    }
}
