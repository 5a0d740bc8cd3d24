using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>How a texture is written. A value that is not known throws when set.</summary>
public sealed class SavingOptions
{
    private readonly ImageFormat? format;

    /// <summary>The depth of every file. The default is <see cref="SampleDepth.Original"/>.</summary>
    public SampleDepth Depth
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Depth), $"{value} is not a {nameof(SampleDepth)}.");
    }

    /// <summary>
    /// For a material, the format of every map: "png", "jpg", "tif", "exr", "tga" or "webp". The default, null, is each
    /// map's own. An image's format follows its name.
    /// </summary>
    public string? MapFormat
    {
        get;
        init => (field, format) = (value, value is null ? null : FormatOf(value, nameof(MapFormat)));
    }

    internal static OutputSettings Resolve(SavingOptions? options, MapSet set, string parameter)
    {
        Arguments.Require(
            set.IsFolder || options?.format is null, parameter,
            "MapFormat is for a material. For one image, end the path in the format's extension.");
        Depth? depth = options?.Depth switch
        {
            SampleDepth.Bits8 => Synthesis.Materials.Writing.Depth.Bits8,
            SampleDepth.Bits16 => Synthesis.Materials.Writing.Depth.Bits16,
            SampleDepth.HalfFloat => Synthesis.Materials.Writing.Depth.Half,
            SampleDepth.FullFloat => Synthesis.Materials.Writing.Depth.Float,
            _ => null,
        };
        return new OutputSettings(depth, options?.format);
    }

    private static ImageFormat FormatOf(string extension, string property)
    {
        try
        {
            return ImageFormats.FromFileName($"map.{extension}");
        }
        catch (BadInputException)
        {
            throw new ArgumentException(
                $"{extension} is not a format that can be written. Use png, jpg, tif, exr, tga or webp.", property);
        }
    }
}
