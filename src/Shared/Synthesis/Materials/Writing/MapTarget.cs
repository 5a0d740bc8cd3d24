using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Writing;

/// <summary>The file that one map is written to. Choosing it warns of whatever it will lose.</summary>
/// <param name="Written">The map as that file will hold it.</param>
internal sealed record MapTarget(string Name, Map Source, Map Written)
{
    public static MapTarget[] For(string output, MapSet set, OutputSettings settings, IJobFiles files)
    {
        if (!set.IsFolder)
        {
            return settings.Format is null
                ? [Of(output, ImageFormats.FromFileName(output), set.Maps[0], settings, files)]
                : throw new BadInputException(
                    $"--format is for the maps of a material. For one image, end {output} in the format's extension.");
        }

        if (FileKinds.NamesOneFile(output))
        {
            throw new BadInputException(
                $"{output} names one file, and a material is written as a folder of maps. Give -o a folder's name, "
                + "or end this one in a slash.");
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return Array.ConvertAll(set.Maps, map =>
        {
            var encoding = settings.Format ?? EncodingFor(map, settings);
            var name = NameOf(map.File, encoding);

            // Two maps may differ in their extensions alone.
            name = taken.Add(name) && (name == map.File || set.Maps.All(other => other.File != name))
                ? name
                : map.File + ImageFormats.ExtensionsOf(encoding)[0];
            return Of(JobPath.Join(output, name), encoding, map, settings, files);
        });
    }

    /// <summary>For samples that are already as they should be written.</summary>
    public MapTarget WithoutNormalizing() => Source.Normals == NormalCoding.Signed && !Written.IsFloat
        ? throw new BadInputException($"{Name} cannot hold the signed normals of {Source.File}. Keep a float depth.")
        : this with { Source = Source with { Normals = NormalCoding.None } };

    private static MapTarget Of(string path, ImageFormat encoding, Map map, OutputSettings settings, IJobFiles files)
    {
        var isExr = encoding is ImageFormat.Exr or ImageFormat.ExrHalf;
        var depth =
            settings.Depth is { } asked ? Require(path, encoding, isExr && asked == Depth.Bits16 ? Depth.Half : asked)
            : DepthsOf(encoding).FirstOrDefault(
                held => held >= DepthOf(map) && (held != Depth.Half || map.IsFloat), DepthsOf(encoding)[^1]);
        var type = depth == Depth.Bits8 ? SampleType.UInt8
            : depth == Depth.Bits16 ? SampleType.UInt16 : SampleType.Float32;
        var keepsProfile = encoding != ImageFormat.Tga && !isExr
            && (encoding != ImageFormat.WebP || map.Format.ColourChannels > 1)
                && (type == SampleType.Float32) == map.IsFloat;
        var written = map with
        {
            Format = map.Format with { SampleType = type },
            Encoding = !isExr ? encoding : depth == Depth.Half ? ImageFormat.ExrHalf : ImageFormat.Exr,
            Profile = keepsProfile ? map.Profile : [],
        };

        var target = new MapTarget(path, map, written);
        target.Warn(settings.Depth is null && depth < DepthOf(map), files);
        return target;
    }

    /// <summary>The map's own format, unless that cannot hold what is to be written.</summary>
    private static ImageFormat EncodingFor(Map map, OutputSettings settings)
    {
        var depth = settings.Depth ?? DepthOf(map);
        var isLossy = map.Encoding == ImageFormat.Jpeg;
        var holds =
            DepthsOf(map.Encoding).Contains(depth) && !(isLossy && (settings.IsLossless || map.Format.HasAlpha));
        return holds ? map.Encoding : depth >= Depth.Half ? ImageFormat.Exr : ImageFormat.Png;
    }

    private static Depth Require(string path, ImageFormat encoding, Depth depth) => DepthsOf(encoding).Contains(depth)
        ? depth
        : throw new BadInputException(
            $"cannot write {path} with --depth {NameOf(depth)}: its format holds "
            + $"{string.Join(" or ", DepthsOf(encoding).Select(NameOf))}. Use that, or another format.");

    private static string NameOf(Depth depth) =>
        depth switch { Depth.Bits8 => "8", Depth.Bits16 => "16", Depth.Half => "half", _ => "float" };

    /// <summary>A file keeps its name, unless its extension would belie its format.</summary>
    private static string NameOf(string file, ImageFormat encoding) =>
        ImageFormats.IsNameOf(file, encoding)
            ? file
            : Path.ChangeExtension(file, ImageFormats.ExtensionsOf(encoding)[0]);

    private static Depth DepthOf(Map map) => map.Format.SampleType switch
    {
        SampleType.UInt8 => Depth.Bits8,
        SampleType.UInt16 => Depth.Bits16,
        _ => map.IsHalf ? Depth.Half : Depth.Float,
    };

    private static Depth[] DepthsOf(ImageFormat encoding) => encoding switch
    {
        ImageFormat.Png => [Depth.Bits8, Depth.Bits16],
        ImageFormat.Tiff => [Depth.Bits8, Depth.Bits16, Depth.Float],
        ImageFormat.Exr or ImageFormat.ExrHalf => [Depth.Half, Depth.Float],
        _ => [Depth.Bits8],
    };

    private void Warn(bool isRounded, IJobFiles files)
    {
        if (isRounded)
        {
            files.Warn(
                $"{Name} cannot hold {Source.Pixels}, so it is rounded to {Written.Pixels}. Write a .tif to keep it.");
        }

        if (Source.ExceedsUnit && !Written.IsFloat)
        {
            files.Warn(
                $"{Name} holds samples from 0 to 1, so the input's others are clipped. Write an .exr to keep them.");
        }

        if (Source.Profile.Length > 0 && Written.Profile.Length == 0)
        {
            files.Warn(
                $"{Name} cannot carry the input's colour profile. Write a .tif of the input's depth to keep it.");
        }
    }
}
