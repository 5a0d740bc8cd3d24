using System.Runtime.CompilerServices;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Replaces NaN and infinity, which any sum or blend would spread.</summary>
internal static class NonFinite
{
    /// <summary>Gives each such sample the value of the last finite one of its channel, in reading order.</summary>
    /// <returns>A warning, or null if there was none.</returns>
    public static string? Repair(string name, Image image) =>
        image.Format.SampleType == SampleType.Float32 ? RepairFloats(name, image) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string? RepairFloats(string name, Image image)
    {
        var channels = image.Format.Channels;
        float[] last = [.. Enumerable.Range(0, channels).Select(channel => FirstFinite(name, image, channel))];
        var (count, first) = (0L, "");
        for (var y = 0; y < image.Height; y++)
        {
            var row = image.Row<float>(y);
            for (int at = 0, channel = 0; at < row.Length; at++, channel = channel + 1 == channels ? 0 : channel + 1)
            {
                if (!float.IsFinite(row[at]))
                {
                    first = count++ == 0 ? $"{at / channels},{y}" : first;
                    row[at] = last[channel];
                }

                last[channel] = row[at];
            }
        }

        return count == 0
            ? null
            : $"{name} has NaN or infinity in {count} of its samples, the first at pixel {first}. "
                + "Each was replaced by its neighbour.";
    }

    private static float FirstFinite(string name, Image image, int channel)
    {
        for (var y = 0; y < image.Height; y++)
        {
            var row = image.Row<float>(y);
            for (var at = channel; at < row.Length; at += image.Format.Channels)
            {
                if (float.IsFinite(row[at]))
                {
                    return row[at];
                }
            }
        }

        throw new BadInputException($"{name} has only NaN or infinity in channel {channel + 1}. Export it again.");
    }
}
