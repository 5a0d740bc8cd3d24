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
        Image Take(Map map, int index) => MapConversion.Of(set.FirstChannelOf(index), map, map).Apply(stack);
        return OfStored(set, [.. set.Maps.Select(Take)]);
    }

    /// <param name="stored">Each map as its file would hold it.</param>
    public static Material OfStored(MapSet set, Image[] stored)
    {
        var images = set.Maps.Zip(stored, (map, image) => map.Normals == NormalCoding.Signed ? Offset(image) : image);
        return new Material(Name, set, [.. images]) { Reread = map => stored[map] };
    }

    private static Image Offset(Image signed)
    {
        var copy = signed.Crop(Window.Whole(signed.Size));
        MapContent.Offset(copy);
        return copy;
    }
}
