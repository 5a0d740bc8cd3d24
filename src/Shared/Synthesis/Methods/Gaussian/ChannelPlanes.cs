using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Methods.Gaussian;

/// <summary>A sample as one plane of finite floats for each channel.</summary>
internal static class ChannelPlanes
{
    public static float[][] Of(Image image)
    {
        var planes = new float[image.Format.Channels][];
        for (var channel = 0; channel < planes.Length; channel++)
        {
            planes[channel] = new float[image.Size.Area];
        }

        var row = new float[image.Width * planes.Length];
        for (int y = 0, pixel = 0; y < image.Height; y++)
        {
            image.ReadRow(y, row);
            for (var at = 0; at < row.Length; pixel++)
            {
                foreach (var plane in planes)
                {
                    plane[pixel] = FiniteSample.Of(row[at++]);
                }
            }
        }

        foreach (var colour in image.Format.HasAlpha ? planes[..^1] : [])
        {
            FadeHidden(colour, planes[^1]);
        }

        return planes;
    }

    /// <summary>
    /// Takes colour towards its visible mean as alpha falls, or what is hidden would show everywhere. It starts from
    /// the usual alpha of what is visible, so that a translucent sample keeps its contrast.
    /// </summary>
    private static void FadeHidden(float[] colour, float[] alpha)
    {
        double sum = 0, cover = 0, squares = 0;
        for (var i = 0; i < colour.Length; i++)
        {
            double opacity = Math.Clamp(alpha[i], 0, 1);
            sum += colour[i] * opacity;
            cover += opacity;
            squares += opacity * opacity;
        }

        var (mean, usual) = cover > 0 ? ((float)(sum / cover), (float)(squares / cover)) : (0, 1);
        for (var i = 0; i < colour.Length; i++)
        {
            var opacity = Math.Clamp(alpha[i] / usual, 0, 1);
            colour[i] = (opacity * colour[i]) + ((1 - opacity) * mean);
        }
    }
}
