using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Coherent;

/// <summary>
/// One level of the exemplar as the search sees it. A mirrored border lets a patch hang over the edge, so that the
/// pixels near the edge are used as often as the rest.
/// </summary>
internal sealed class FeatureMap
{
    /// <summary>
    /// Room for a patch around any candidate, each of which is at most a stride from a usable position.
    /// </summary>
    public const int Border = 12;

    /// <param name="features">An image in <see cref="Format"/>.</param>
    public FeatureMap(Image features)
    {
        Features = features;
        Pitch = features.Width + (2 * Border);
        Pixels = new uint[Pitch * (features.Height + (2 * Border))];
        for (var y = -Border; y < features.Height + Border; y++)
        {
            var source = features.Row<uint>(Mirror(y, features.Height));
            var row = Pixels.AsSpan((y + Border) * Pitch, Pitch);
            source.CopyTo(row[Border..]);
            for (var x = 0; x < Border; x++)
            {
                row[Border - 1 - x] = source[Mirror(-1 - x, source.Length)];
                row[Border + source.Length + x] = source[Mirror(source.Length + x, source.Length)];
            }
        }
    }

    public static PixelFormat Format => new(Patch.Features, SampleType.UInt8);

    public Image Features { get; }

    public Size Size => Features.Size;

    public int Pitch { get; }

    /// <summary>The bordered pixels, each holding its four features.</summary>
    public uint[] Pixels { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Mirror(int index, int length) =>
        Math.Clamp(index < 0 ? ~index : index < length ? index : (2 * length) - 1 - index, 0, length - 1);
}
