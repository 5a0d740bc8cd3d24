using System.Numerics;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>Learns from the bed joints what colour a joint is, by Fisher's linear discriminant.</summary>
internal static class Mortar
{
    /// <summary>Added to the variances, as a share of their mean, lest a file's rounding look telling.</summary>
    private const float Ridge = 0.003f;

    /// <summary>The mix of red, green and blue in which the joints are deepest for the faces' noise.</summary>
    public static Cue Of(Raster[] colour, Beds beds)
    {
        var (joints, count) = (Vector3.Zero, 0);
        Vector3 red = default, green = default, blue = default;
        var reach = (int)beds.Width + 1;
        foreach (var (top, bottom) in beds.Courses)
        {
            for (var x = 0; x < colour[0].Width; x += 2, count++)
            {
                var column = x * top.Length / colour[0].Width;
                var face = Dip(x, (top[column] + bottom[column]) / 2, Math.Min(reach, (bottom[0] - top[0]) / 4));
                joints += Dip(x, top[column], reach);
                (red, green, blue) = (red + (face * face.X), green + (face * face.Y), blue + (face * face.Z));
            }
        }

        var total = red.X + green.Y + blue.Z;
        (red, green, blue) = total > 0 ? (red / total, green / total, blue / total) : default;
        (red.X, green.Y, blue.Z) = (red.X + Ridge, green.Y + Ridge, blue.Z + Ridge);
        joints /= count;
        return Cue.Of(colour, [Volume(joints, green, blue), Volume(red, joints, blue), Volume(red, green, joints)]);

        Vector3 Dip(int x, float y, float by) => ((At(x, y - by) + At(x, y + by)) / 2) - At(x, y);

        Vector3 At(int x, float y) => new(colour[0][x, (int)y], colour[1][x, (int)y], colour[2][x, (int)y]);
    }

    /// <summary>The determinant, for Cramer's rule. Written out, since a vector product may fuse its steps.</summary>
    private static float Volume(Vector3 a, Vector3 b, Vector3 c) =>
        (a.X * ((b.Y * c.Z) - (b.Z * c.Y))) + (a.Y * ((b.Z * c.X) - (b.X * c.Z))) + (a.Z * ((b.X * c.Y) - (b.Y * c.X)));
}
