using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>What a map's samples say of it, beside its name.</summary>
internal static class MapContent
{
    /// <summary>The share of normals that may point into the surface, from noise or lossy compression.</summary>
    private const double MostInward = 0.1;

    /// <summary>A lone image's name is weak evidence, so its vectors must also be upright on the whole.</summary>
    private const double MostLoneTilt = 0.15, LeastLoneHeight = 0.4;

    private const double GreyTolerance = 0.01;

    /// <summary>Describes a map, and offsets its normals in place if they are signed.</summary>
    public static Map Describe(string path, MapRole role, ImageFile file, IJobFiles files)
    {
        var normals = role.IsNormal() ? CodingOf(file.Image, isLone: false) : NormalCoding.None;
        if (role.IsNormal() && normals == NormalCoding.None)
        {
            files.Warn(
                $"{path} is named as a normal map but holds no tangent-space normals, so it is used as plain data.");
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
            CodingOf(image, isLone: true) == NormalCoding.None ? MapRole.Colour : role,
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

    /// <summary>Length is no test, since scaling a rough normal map down shortens its vectors by half.</summary>
    private static NormalCoding CodingOf(Image image, bool isLone)
    {
        if (image.Format.ColourChannels != 3)
        {
            return NormalCoding.None;
        }

        var probe = new Probe(image);
        var isSigned = image.Format.SampleType == SampleType.Float32
            && probe.MeanOf((samples, at) => samples[at] + samples[at + 1]) < 0.5;
        var (scale, shift) = isSigned ? (1f, 0f) : (2f, -1f);
        double MeanOf(int axis) => (scale * probe.MeanOf((samples, at) => samples[at + axis])) + shift;
        var isOutward = probe.MeanOf((samples, at) => (scale * samples[at + 2]) + shift < 0 ? 1 : 0) <= MostInward;
        var isUpright =
            Math.Max(Math.Abs(MeanOf(0)), Math.Abs(MeanOf(1))) < MostLoneTilt && MeanOf(2) > LeastLoneHeight;
        return !isOutward || (isLone && !isUpright) ? NormalCoding.None
            : isSigned ? NormalCoding.Signed : NormalCoding.Offset;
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
        FileSignature.Jpeg => ImageFormat.Jpeg,
        FileSignature.Tiff => ImageFormat.Tiff,
        FileSignature.Tga => ImageFormat.Tga,
        FileSignature.WebP => ImageFormat.WebP,
        _ when file.IsHalf => ImageFormat.ExrHalf,
        _ => file.Image.Format.SampleType == SampleType.Float32 ? ImageFormat.Exr : ImageFormat.Png,
    };
}
