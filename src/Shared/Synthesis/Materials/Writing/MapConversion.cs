using System.Runtime.CompilerServices;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials.Writing;

/// <summary>Takes one map out of a stack, in the form that its file holds.</summary>
internal sealed record MapConversion(int FirstChannel, PixelFormat Format, Transfer Transfer, NormalCoding Normals)
{
    /// <summary>A blend of opposite normals has no direction.</summary>
    private const float MinLength = 1e-6f;

    /// <summary>Data in alpha is not called alpha on its way to OpenEXR, which would multiply the rest by it.</summary>
    public static MapConversion Of(int firstChannel, Map source, Map written) => new(
        firstChannel,
        written is { AlphaIsData: true, Encoding: ImageFormat.Exr or ImageFormat.ExrHalf }
            ? written.Format with { HasAlpha = false }
            : written.Format,
        source.Role.IsLight() ? Transfers.Between(source.Format, written.Format) : Transfer.None,
        source.Normals switch
        {
            NormalCoding.Signed when !written.IsFloat => NormalCoding.Offset,
            NormalCoding.RedGreen => NormalCoding.None,
            var coding => coding,
        });

    public Image Apply(Image stack)
    {
        var image = stack.Format.Channels == Format.Channels ? stack : Channels.Take(stack, FirstChannel, Format);
        if (image.Format == Format && Transfer == Transfer.None && Normals == NormalCoding.None)
        {
            return image;
        }

        var (result, row) = (new Image(image.Size, Format), new float[image.Width * Format.Channels]);
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, row);
            Transfer.Apply(row, Format with { HasAlpha = Format.HasAlpha || Format.Channels is 2 or 4 });
            if (Normals != NormalCoding.None)
            {
                Normalize(row);
            }

            result.WriteRow(y, row);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Normalize(Span<float> row)
    {
        var (scale, shift) = Normals == NormalCoding.Signed ? (1f, 0f) : (0.5f, 0.5f);
        for (var at = 0; at < row.Length; at += Format.Channels)
        {
            var (x, y, z) = ((2 * row[at]) - 1, (2 * row[at + 1]) - 1, (2 * row[at + 2]) - 1);
            var length = MathF.Sqrt((x * x) + (y * y) + (z * z));
            (z, length) = length < MinLength ? (1, 1) : (z, length);
            var factor = scale / length;
            (row[at], row[at + 1], row[at + 2]) = ((x * factor) + shift, (y * factor) + shift, (z * factor) + shift);
        }
    }
}
