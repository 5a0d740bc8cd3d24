using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Fields;

/// <summary>One step up an exemplar's pyramid. Models rely on it, so it is part of their format.</summary>
internal static class Halving
{
    /// <summary>The taps are outer, inner, inner, outer: a 2×2 mean after a blur of σ = 0.6.</summary>
    private const float Outer = 0.09f, Inner = 0.5f - Outer;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Field Of(Field fine)
    {
        var (width, height, channels) = (fine.Window.Width, fine.Window.Height, fine.Channels);
        var coarse = new Field(new Window(0, 0, width / 2, height / 2), channels);
        var line = new float[fine.RowLength];
        for (var y = 0; y < height / 2; y++)
        {
            var above = fine.Row(Math.Max((2 * y) - 1, 0));
            var upper = fine.Row(2 * y);
            var lower = fine.Row((2 * y) + 1);
            var below = fine.Row(Math.Min((2 * y) + 2, height - 1));
            for (var i = 0; i < line.Length; i++)
            {
                line[i] = (Outer * (above[i] + below[i])) + (Inner * (upper[i] + lower[i]));
            }

            var row = coarse.Row(y);
            for (var x = 0; x < width / 2; x++)
            {
                var (before, after) =
                    (Math.Max((2 * x) - 1, 0) * channels, Math.Min((2 * x) + 2, width - 1) * channels);
                for (int channel = 0, at = 2 * x * channels; channel < channels; channel++, at++)
                {
                    row[(x * channels) + channel] = (Outer * (line[before + channel] + line[after + channel]))
                        + (Inner * (line[at] + line[at + channels]));
                }
            }
        }

        return coarse;
    }
}
