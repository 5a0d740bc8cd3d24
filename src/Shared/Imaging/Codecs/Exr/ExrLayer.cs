using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>The channels of a file that make its picture.</summary>
/// <param name="Channels">In the order of the image: grey or red, green and blue, then alpha if there is one.</param>
internal sealed record ExrLayer(ExrChannel[] Channels)
{
    public PixelFormat Format => new(Channels.Length, SampleType.Float32, HasAlpha: Channels.Length % 2 == 0);

    /// <summary>The unnamed layer comes first, then a finished render, then any other colour, then the rest.</summary>
    private int Rank => (Channels[0].Layer, Channels[0].Role) switch
    {
        ("", "R" or "Y") => 0,
        (var layer, "R") when layer.EndsWith("Combined.", StringComparison.Ordinal) => 1,
        (_, "R") => 2,
        _ => 3,
    };

    public static ExrLayer Choose(string name, IReadOnlyList<ExrChannel> channels)
    {
        if (channels.Any(channel => channel.Role == "RY") && channels.Any(channel => channel.Role == "BY"))
        {
            throw ExrRefusals.LuminanceChroma(name);
        }

        if (channels.FirstOrDefault(channel => channel.IsSubsampled) is { } subsampled)
        {
            throw ExrRefusals.Subsampled(name, subsampled.Name);
        }

        var layer = channels.GroupBy(channel => channel.Layer)
            .Select(group => Arrange([.. group]))
            .OfType<ExrLayer>()
            .MinBy(candidate => candidate.Rank)
            ?? throw ExrRefusals.UnknownChannels(name, ExrWarnings.List(channels.Select(channel => channel.Name)));

        return layer.Channels.Any(channel => channel.Type == ExrSampleType.Unsigned)
            ? throw ExrRefusals.Unsigned(name)
            : layer;
    }

    /// <summary>Null where the channels of one layer are neither grey nor colour.</summary>
    private static ExrLayer? Arrange(ExrChannel[] layer)
    {
        if (layer.Length == 1)
        {
            return new ExrLayer(layer);
        }

        var alpha = Find(layer, "A") ?? [];
        ExrChannel[] others = [.. layer.Except(alpha)];
        var colour = Find(layer, "R", "G", "B") ?? Find(layer, "X", "Y", "Z") ?? Find(layer, "Y")
            ?? (others.Length == 1 ? others : null);
        return colour is null ? null : new ExrLayer([.. colour, .. alpha]);
    }

    /// <summary>A channel for each role, or null if one is missing.</summary>
    private static ExrChannel[]? Find(ExrChannel[] layer, params string[] roles)
    {
        ExrChannel[] found = [.. roles.SelectMany(role => layer.Where(channel => channel.Role == role).Take(1))];
        return found.Length == roles.Length ? found : null;
    }
}
