using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials.Writing;

/// <summary>Turns a drawn strip into a strip of each output file, where it was drawn.</summary>
internal sealed record StripEncoding(MapEncoding[] Maps, PreviewShading? Preview = null)
{
    /// <summary>One file of the strip as it is.</summary>
    public static implicit operator StripEncoding(ImageFormat format) => new([new MapEncoding(format, null)]);

    /// <returns>One for each map, then the preview's if there is one.</returns>
    public EncodedStrip[] Encode(Image strip)
    {
        var maps = Array.ConvertAll(
            Maps, map => ImageFormats.CodecOf(map.Format).Encode(map.Conversion?.Apply(strip) ?? strip));
        return Preview is null ? maps : [.. maps, new RawCodec().Encode(Preview.Shade(strip))];
    }
}

/// <summary>The way from a strip to one file.</summary>
internal sealed record MapEncoding(ImageFormat Format, MapConversion? Conversion);
