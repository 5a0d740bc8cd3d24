namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>Converts between OpenEXR's premultiplied colour and the straight colour of an image.</summary>
/// <remarks>
/// A premultiplied pixel may glow: it has colour although its alpha is 0, and so has no straight form. Its colour is
/// kept as it is and its alpha becomes minus zero, which tells it from the hidden colour of a cut-out.
/// </remarks>
internal static class ExrAlpha
{
    private const float Glowing = -0f;

    /// <summary>Divides colour by alpha, the last channel. Returns how many of the pixels glow.</summary>
    public static int Straighten(Span<float> row, int channels)
    {
        var glowing = 0;
        for (; !row.IsEmpty; row = row[channels..])
        {
            var colour = row[..(channels - 1)];
            ref var alpha = ref row[channels - 1];
            if (alpha != 1 && float.IsFinite(alpha) && !TryDivide(colour, alpha))
            {
                alpha = Glowing;
                glowing++;
            }
        }

        return glowing;
    }

    /// <summary>The inverse of <see cref="Straighten"/>.</summary>
    public static void Premultiply(Span<float> row, int channels)
    {
        for (; !row.IsEmpty; row = row[channels..])
        {
            var colour = row[..(channels - 1)];
            ref var alpha = ref row[channels - 1];
            if (alpha == 0 && float.IsNegative(alpha))
            {
                alpha = 0;
            }
            else if (alpha == 0)
            {
                colour.Clear();
            }
            else if (float.IsFinite(alpha))
            {
                foreach (ref var sample in colour)
                {
                    sample *= alpha;
                }
            }
        }
    }

    /// <summary>Fails, changing nothing, where there is colour and alpha is 0 or too near it to divide by.</summary>
    private static bool TryDivide(Span<float> colour, float alpha)
    {
        foreach (var sample in colour)
        {
            if (alpha == 0 ? sample != 0 : float.IsFinite(sample) && float.IsInfinity(sample / alpha))
            {
                return false;
            }
        }

        foreach (ref var sample in alpha == 0 ? [] : colour)
        {
            sample /= alpha;
        }

        return true;
    }
}
