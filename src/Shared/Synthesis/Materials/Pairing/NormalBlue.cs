using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials.Pairing;

/// <summary>Converts between <see cref="NormalCoding.RedGreen"/> and whole vectors.</summary>
internal static class NormalBlue
{
    /// <param name="isFixed">Whether blue becomes 1, or else the z of the unit vector.</param>
    public static Image Replace(Image normals, bool isFixed)
    {
        var (result, channels) = (new Image(normals.Size, normals.Format), normals.Format.Channels);
        var row = new float[normals.Width * channels];
        for (var line = 0; line < normals.Height; line++)
        {
            normals.ReadRow(line, row);
            for (var at = 0; at < row.Length; at += channels)
            {
                var (x, y) = ((2 * row[at]) - 1, (2 * row[at + 1]) - 1);
                row[at + 2] = isFixed ? 1 : (1 + MathF.Sqrt(Math.Max(0, 1 - (x * x) - (y * y)))) / 2;
            }

            result.WriteRow(line, row);
        }

        return result;
    }
}
