using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>What a map's samples say of it, beside its name.</summary>
internal static class MapContent
{
    /// <summary>The share of normals that may point into the surface, from noise or lossy compression.</summary>
    private const double MostInward = 0.1;

    /// <summary>A lone image's name is weak evidence, so its vectors must also be upright on the whole.</summary>
    private const double MostLoneTilt = 0.15, LeastLoneHeight = 0.4;

    /// <summary>Beyond this squared tilt a unit vector's z is under 0.98, which a fixed blue would hide.</summary>
    private const double ClearTilt = 0.04;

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

        return new Map(JobPath.NameOf(path), role, file.Image.Format, EncodingOf(file))
        {
            Profile = file.Profile,
            Normals = normals,
            ExceedsUnit = normals == NormalCoding.None && ExceedsUnit(file.Image),
        };
    }

    /// <summary>A lone image is colour unless its name and its samples agree: metal.jpg may be a photo.</summary>
    public static MapRole RoleOfLone(string path, MapLabel label, Image image)
    {
        var last = new MapLabel([.. label.Words.Where(word => MapWords.Find(word) is not null).TakeLast(1)]);
        if ((last.Role ?? label.Roles.FirstOrDefault()) == MapRole.Colour && label.Role is null or MapRole.Colour)
        {
            return MapRole.Colour;
        }

        var sketch = new MapSketch(image);
        if (label.MayBeNormals)
        {
            return CodingOf(image, isLone: true) == NormalCoding.None && !sketch.LooksLikeNormals
                ? MapRole.Colour
                : label.Convention ?? NormalConvention.Of(sketch, null, null) ?? MapRole.Normal;
        }

        var isPacked = label.Words.Any(MapWords.IsPacked) || label.Words is [.., "mask", "map"]
            || (label.IsPacked && (image.Format.HasAlpha || (!sketch.IsGrey && sketch.PhotoLikeness < 0.3)));
        var name = new MapName(path);
        var named = last.Role ?? (name.IsUnreal ? label.Roles.FirstOrDefault() : null);
        return label.Role switch
        {
            MapRole.Orm when name.StemLength > 0 => MapRole.Orm,
            MapRole.Colour => MapRole.Colour,
            _ when isPacked => MapRole.Data,
            _ => named is { } role && !role.IsLight() && sketch.IsGrey ? role : MapRole.Colour,
        };
    }

    /// <summary>Whether a map that is named as normals can be that. A grey one is not, however bright.</summary>
    public static bool HoldsNormals(Image image) =>
        CodingOf(image, isLone: false) != NormalCoding.None && !new MapSketch(image).IsGrey;

    public static bool IsFlat(Image image)
    {
        var probe = new Probe(image);
        return Enumerable.Range(0, image.Format.Channels).All(channel => probe.VarianceOf(channel) < 1e-12);
    }

    /// <summary>Length is no test, since scaling a rough normal map down shortens its vectors by half.</summary>
    private static NormalCoding CodingOf(Image image, bool isLone)
    {
        if (image.Format.ColourChannels != 3)
        {
            return NormalCoding.None;
        }

        var probe = new Probe(image);
        var redAndGreen = probe.MeanOf((samples, at) => samples[at] + samples[at + 1]);
        if (Math.Abs(redAndGreen - 1) < (isLone ? MostLoneTilt : 0.5) && HasFixedBlue(probe))
        {
            return NormalCoding.RedGreen;
        }

        var isSigned = image.Format.SampleType == SampleType.Float32 && redAndGreen < 0.5;
        var (scale, shift) = isSigned ? (1f, 0f) : (2f, -1f);
        double MeanOf(int axis) => (scale * probe.MeanOf((samples, at) => samples[at + axis])) + shift;
        var isOutward = probe.MeanOf((samples, at) => (scale * samples[at + 2]) + shift < 0 ? 1 : 0) <= MostInward;
        var isUpright =
            Math.Max(Math.Abs(MeanOf(0)), Math.Abs(MeanOf(1))) < MostLoneTilt && MeanOf(2) > LeastLoneHeight;
        return !isOutward || (isLone && !isUpright) ? NormalCoding.None
            : isSigned ? NormalCoding.Signed : NormalCoding.Offset;
    }

    /// <summary>Whether blue is 0 throughout, or 1 even where the surface is tilted.</summary>
    private static bool HasFixedBlue(Probe probe)
    {
        const double Near = 0.005, LeastTilted = 0.002;
        static bool IsTilted(float[] samples, int at)
        {
            var (x, y) = ((2 * samples[at]) - 1, (2 * samples[at + 1]) - 1);
            return (x * x) + (y * y) > ClearTilt;
        }

        var tilted = probe.MeanOf((samples, at) => IsTilted(samples, at) ? 1 : 0);
        var shortfall = probe.MeanOf((samples, at) => IsTilted(samples, at) ? Math.Abs(1 - samples[at + 2]) : 0);
        return probe.MeanOf((samples, at) => Math.Abs(samples[at + 2])) < Near
            || (tilted > LeastTilted && shortfall < Near * tilted);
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
