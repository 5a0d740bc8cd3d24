using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>What a map's samples say of it, beside its name.</summary>
internal static class MapContent
{
    /// <summary>Scaling a normal map down shortens its vectors, by up to a third where it is rough.</summary>
    private const double LengthTolerance = 0.35;

    /// <summary>A name alone is weak evidence, so a lone image must be closer to unit length than that.</summary>
    private const double LoneLengthTolerance = 0.15;

    private const double GreyTolerance = 0.01;

    /// <summary>Describes a map, and offsets its normals in place if they are signed.</summary>
    public static Map Describe(string path, MapRole role, ImageFile file, IJobFiles files)
    {
        var normals = role.IsNormal() ? CodingOf(file.Image, LengthTolerance) : NormalCoding.None;
        if (role.IsNormal() && normals == NormalCoding.None)
        {
            files.Warn($"{path} is taken for a normal map but does not hold unit vectors, so it is used as plain data.");
        }

        if (normals == NormalCoding.Signed)
        {
            Offset(file.Image);
        }

        return new Map(Path.GetFileName(path), role, file.Image.Format, EncodingOf(file))
        {
            Profile = file.Profile,
            Normals = normals,
            ExceedsUnit = normals == NormalCoding.None && ExceedsUnit(file.Image),
        };
    }

    /// <summary>A lone image is colour unless its name and its samples agree: metal.jpg may be a photo.</summary>
    public static MapRole RoleOfLone(string path, Image image) => MapName.Of(Path.GetFileName(path)) switch
    {
        { Role: { } role } when role.IsNormal() =>
            CodingOf(image, LoneLengthTolerance) == NormalCoding.None ? MapRole.Colour : role,
        { Role: MapRole.Orm, Asset: [_, ..] } => MapRole.Orm,
        { Role: { } role } when !role.IsLight() && IsGrey(image) => role,
        _ => MapRole.Colour,
    };

    public static bool IsFlat(Image image)
    {
        var probe = new Probe(image);
        return Enumerable.Range(0, image.Format.Channels).All(channel => probe.VarianceOf(channel) < 1e-12);
    }

    private static bool IsGrey(Image image) => image.Format.ColourChannels < 3 || new Probe(image).MeanOf(
        (samples, at) => Math.Abs(samples[at] - samples[at + 1]) + Math.Abs(samples[at + 2] - samples[at + 1]))
        < GreyTolerance;

    private static NormalCoding CodingOf(Image image, double tolerance)
    {
        if (image.Format.ColourChannels != 3)
        {
            return NormalCoding.None;
        }

        var probe = new Probe(image);
        var isSigned = image.Format.SampleType == SampleType.Float32
            && probe.MeanOf((samples, at) => samples[at] + samples[at + 1]) < 0.5;
        var (scale, shift) = isSigned ? (1f, 0f) : (2f, -1f);
        var error = probe.MeanOf((samples, at) =>
        {
            var (x, y, z) = ((scale * samples[at]) + shift, (scale * samples[at + 1]) + shift, (scale * samples[at + 2]) + shift);
            return z < 0 ? 1 : Math.Abs(Math.Sqrt((x * x) + (y * y) + (z * z)) - 1);
        });
        return error > tolerance ? NormalCoding.None : isSigned ? NormalCoding.Signed : NormalCoding.Offset;
    }

    private static void Offset(Image normals)
    {
        for (var y = 0; y < normals.Height; y++)
        {
            var row = normals.Row<float>(y);
            for (var at = 0; at < row.Length; at++)
            {
                row[at] = at % normals.Format.Channels < normals.Format.ColourChannels ? (row[at] + 1) / 2 : row[at];
            }
        }
    }

    private static bool ExceedsUnit(Image image)
    {
        for (var y = 0; y < image.Height && image.Format.SampleType == SampleType.Float32; y++)
        {
            foreach (var sample in image.Row<float>(y))
            {
                if (sample is < 0 or > 1)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static ImageFormat EncodingOf(ImageFile file) => file.Format switch
    {
        "JPEG" => ImageFormat.Jpeg,
        "TIFF" => ImageFormat.Tiff,
        "TGA" => ImageFormat.Tga,
        "WebP" => ImageFormat.WebP,
        _ when file.IsHalf => ImageFormat.ExrHalf,
        _ => file.Image.Format.SampleType == SampleType.Float32 ? ImageFormat.Exr : ImageFormat.Png,
    };
}
