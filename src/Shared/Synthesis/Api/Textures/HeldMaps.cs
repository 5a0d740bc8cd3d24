using System.Numerics;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>Makes materials of pixels that come from no file, as if they had been read from one.</summary>
internal static class HeldMaps
{
    /// <summary>What messages call them.</summary>
    private const string Name = "the texture";

    public static Material Copy<T>(ReadOnlySpan<T> samples, int width, int height, int channels, SampleType type)
        where T : unmanaged, INumberBase<T>
    {
        Arguments.InRange(width, 1, ImageDecoder.MaxSide, nameof(width));
        Arguments.InRange(height, 1, ImageDecoder.MaxSide, nameof(height));
        Arguments.InRange(channels, 1, 4, nameof(channels));
        Arguments.Require(
            samples.Length == width * height * channels, nameof(samples),
            $"There are {samples.Length} samples. Give {width * height * channels}: width × height × channels.");
        foreach (var sample in samples)
        {
            Arguments.Require(T.IsFinite(sample), nameof(samples), "A sample is NaN or infinite. Replace it.");
        }

        var image = new Image(new Size(width, height), new PixelFormat(channels, type, HasAlpha: channels % 2 == 0));
        for (var y = 0; y < height; y++)
        {
            samples.Slice(y * width * channels, width * channels).CopyTo(image.Row<T>(y));
        }

        using var files = Work.NoFiles();
        var map = MapContent.Describe(Name, MapRole.Colour, new ImageFile(image, FileSignature.Png), files);
        return new Material(Name, new MapSet([map], IsFolder: false), [image]);
    }

    /// <summary>Takes the maps out of a stack that a model drew.</summary>
    public static Material Split(Image stack, MapSet set)
    {
        var held = set.Maps.Select(map =>
            map.Normals == NormalCoding.Signed ? map with { Normals = NormalCoding.Offset } : map);
        var images = held.Select((map, index) => MapConversion.Of(set.FirstChannelOf(index), map, map).Apply(stack));
        return new Material(Name, set, [.. images]);
    }
}
