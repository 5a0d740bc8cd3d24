using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Pairing;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Editing.Styling;

/// <summary>The content and the texture as two stacks, and the way from them to the output's.</summary>
/// <param name="Set">The output's maps: the texture's, with the content's opacity.</param>
/// <param name="Picture">The content's colour, in the format of the output's.</param>
/// <param name="Content">That picture, then the content's maps that the output has a place for.</param>
/// <param name="Colours">How many of the texture's channels, from the first, are its colour.</param>
/// <param name="Sources">One for each of the output's channels.</param>
internal sealed record StyleLayers(
    MapSet Set, Image Picture, Image Content, Exemplar Texture, int Colours, ChannelSource[] Sources)
{
    /// <summary>With one image as the texture, only the content's colour map is taken.</summary>
    public static StyleLayers Of(Material content, Material texture, IJobFiles files)
    {
        var (own, sample) = (content.Set.Maps[0], texture.Set.Maps[0]);
        var isMaterial = texture.Set.IsFolder;
        var hasAlpha = sample.AlphaIsData || (own.Format.HasAlpha && !(own.AlphaIsData && isMaterial));
        var common = CommonFormat.Of([(content.Name, own.Format), (texture.Name, sample.Format)]);
        var format = new PixelFormat(common.ColourChannels + (hasAlpha ? 1 : 0), common.SampleType, hasAlpha);
        if (isMaterial && own.Format.HasAlpha && (own.AlphaIsData || sample.AlphaIsData))
        {
            var packed = own.AlphaIsData ? own : sample;
            files.Warn($"the alpha of {own.File} is left out, as {packed.File} holds data there and not opacity.");
        }

        var opacity = isMaterial ? content.Set.IndexOf(MapRole.Opacity) : -1;
        var drawn = ToLearn(texture, format, keepsOpacity: opacity < 0, files);
        var colour = (sample with { ExceedsUnit = own.ExceedsUnit || sample.ExceedsUnit }).Widened(format);
        Map[] cutOut = opacity < 0 ? [] : [Renamed(content.Set.Maps[opacity], drawn.Set)];
        var set = new MapSet([colour, .. drawn.Set.Maps[1..], .. cutOut], isMaterial);

        var size = isMaterial ? content.Size : content.Images[0].Size;
        var largest = content.Images.First(image => image.Size == size);
        new Exemplar(content.Name, largest).RequireMemory(TraceGeometry.BytesPerPixel + format.BytesPerPixel);
        var picture = CommonFormat.Convert(content.VisibleColour().Image, format);
        picture = picture.Size == size ? picture : Resampling.Enlarge(picture, size, format.SampleType);

        var under = Counterparts(content, set, isMaterial, files);
        var maps = set with { Maps = [.. under.Select(pair => pair.Map)] };
        var stack = new Material(
            content.Name,
            new MapSet([colour with { AlphaIsData = false }, .. maps.Maps], isMaterial),
            [picture, .. MapPairing.Conform(content, maps).Images]);
        return new StyleLayers(
            set, picture, stack.Stack().Image, drawn.Stack(), sample.Format.ColourChannels,
            [.. SourcesOf(set, drawn.Set, under)]);
    }

    /// <summary>The output's opacity is the content's, so the texture's is not learnt.</summary>
    private static Material ToLearn(Material texture, PixelFormat like, bool keepsOpacity, IJobFiles files)
    {
        var first = texture.Set.Maps[0];
        var colour = CommonFormat.CodedLike(
            first.AlphaIsData ? texture.Images[0] : CommonFormat.WithoutAlpha(texture.Images[0]), like);
        var others = texture.Set.Maps.Zip(texture.Images).Skip(1)
            .ToLookup(map => keepsOpacity || map.First.Role != MapRole.Opacity);
        foreach (var (map, _) in others[false])
        {
            files.Warn($"{JobPath.Join(texture.Name, map.File)} is left out: the content's opacity takes its place.");
        }

        return new Material(
            texture.Name,
            texture.Set with { Maps = [first.Widened(colour.Format), .. others[true].Select(map => map.First)] },
            [colour, .. others[true].Select(map => map.Second)]);
    }

    private static Map Renamed(Map opacity, MapSet beside) =>
        beside.Maps.Any(map => map.File.Equals(opacity.File, StringComparison.OrdinalIgnoreCase))
            ? opacity with { File = $"opacity_{opacity.File}" }
            : opacity;

    /// <summary>The output's maps, after its colour, that the content has too, each with the content's.</summary>
    private static List<(Map Map, MapDerivation Part)> Counterparts(
        Material content, MapSet set, bool isMaterial, IJobFiles files)
    {
        var pairs = new List<(Map Map, MapDerivation Part)>();
        foreach (var map in content.Set.IsFolder ? set.Maps[1..] : [])
        {
            if (MapDerivation.Find(content, map) is { } part && part.Sources.Intersect(content.Set.Maps).Any())
            {
                pairs.Add((map, part));
            }
        }

        foreach (var map in isMaterial ? content.Set.Maps[1..].Except(pairs.SelectMany(pair => pair.Part.Sources)) : [])
        {
            files.Warn($"{JobPath.Join(content.Name, map.File)} is left out: the texture has no such map.");
        }

        return pairs;
    }

    private static IEnumerable<ChannelSource> SourcesOf(
        MapSet set, MapSet drawn, List<(Map Map, MapDerivation Part)> under)
    {
        var (colour, sample) = (set.Maps[0].Format, drawn.Maps[0].Format);
        for (var channel = 0; channel < colour.Channels; channel++)
        {
            yield return channel < colour.ColourChannels ? new(channel, Math.Min(channel, sample.ColourChannels - 1))
                : sample.HasAlpha ? new(ChannelSource.None, sample.ColourChannels)
                : new(channel, ChannelSource.None);
        }

        var next = colour.Channels;
        foreach (var (index, map) in set.Maps.Index().Skip(1))
        {
            var own = under.Find(pair => pair.Map == map).Part?.Map.Format;
            for (var channel = 0; channel < map.Format.Channels; channel++)
            {
                var isShared = own is { } format && (channel < map.Format.ColourChannels || format.HasAlpha);
                yield return new(
                    isShared ? next + channel : ChannelSource.None,
                    index < drawn.Maps.Length ? drawn.FirstChannelOf(index) + channel : ChannelSource.None);
            }

            next += own is null ? 0 : map.Format.Channels;
        }
    }
}

/// <summary>The channels of the two stacks that one of the output's is made from. At least one is there.</summary>
internal sealed record ChannelSource(int Content, int Texture)
{
    public const int None = -1;
}
