using TexCluster.Imaging.Codecs.Exr.Dwa;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>Tells what an OpenEXR file holds that its image does not.</summary>
internal static class ExrWarnings
{
    private const int MostNames = 8;

    /// <summary>Wide enough for the same primaries stated to three decimals.</summary>
    private const float ChromaticityTolerance = 0.002f;

    /// <summary>The x and y of red, green, blue and white, which a file means when it states none.</summary>
    private static readonly float[] Rec709 = [0.64f, 0.33f, 0.3f, 0.6f, 0.15f, 0.06f, 0.3127f, 0.329f];

    public static IEnumerable<string> For(string name, ExrHeader header, ExrLayer layer)
    {
        if (header.OtherParts.Count > 0)
        {
            yield return $"{name} has several parts, and only the first is read. Left out: {List(header.OtherParts)}.";
        }

        if (header.Channels.Count > layer.Channels.Length)
        {
            var read = List(layer.Channels.Select(channel => channel.Name));
            var others = List(header.Channels.Except(layer.Channels).Select(channel => channel.Name));
            yield return $"{name} is read from its channels {read}. Left out: {others}.";
        }

        if (header.IsDwa && DwaChannels.IsPlaceInDoubt(header.Channels, layer.Channels[0].Layer))
        {
            yield return $"{name} has DWA layers that versions of OpenEXR store in different orders, so another " +
                "layer may have been read. Check the result, or export the layer alone or with ZIP compression.";
        }

        var attributes = header.Attributes;
        if (attributes.Has("displayWindow")
            && !attributes.Bytes("displayWindow").AsSpan().SequenceEqual(attributes.Bytes("dataWindow")))
        {
            yield return $"{name} is read as its data window of {header.Size}; its display window is left out.";
        }

        if (attributes.Has("chromaticities") && attributes.Numbers<float>("chromaticities", Rec709.Length)
            .Where((value, index) => Math.Abs(value - Rec709[index]) > ChromaticityTolerance).Any())
        {
            yield return $"{name} has other primaries than sRGB. Its samples are not converted, and the output " +
                "does not state its primaries.";
        }
    }

    public static string Glow(string name, long pixels) =>
        $"{name} has colour where alpha is 0, in {pixels} of its pixels. That light may be lost in new pixels; " +
        "to keep it, put the alpha in a file of its own.";

    public static string EmptyAlpha(string name) =>
        $"{name} has colour although its alpha is 0 everywhere, so it is read as opaque.";

    /// <summary>The first few names, and a count of the rest.</summary>
    public static string List(IEnumerable<string> names)
    {
        string[] all = [.. names];
        var rest = all.Length > MostNames ? $" and {all.Length - MostNames} more" : "";
        return string.Join(", ", all.Take(MostNames)) + rest;
    }
}
