namespace TexCluster.Imaging.Codecs.Exr.Dwa;

/// <summary>A file's channels, sorted by how a block's rules store them. Each list is in stored order.</summary>
internal sealed class DwaChannels
{
    public DwaChannels(IReadOnlyList<ExrChannel> channels, IReadOnlyList<DwaRule> rules)
    {
        var ruled = channels
            .Select(channel => (Channel: channel, Rule: rules.LastOrDefault(rule => rule.Matches(channel))))
            .ToList();
        ExrChannel[] StoredAs(DwaScheme scheme) =>
            [.. ruled.Where(pair => (pair.Rule?.Scheme ?? DwaScheme.Deflated) == scheme).Select(pair => pair.Channel)];

        (Deflated, RunLength) = (StoredAs(DwaScheme.Deflated), StoredAs(DwaScheme.RunLength));
        var lossy = StoredAs(DwaScheme.Lossy);
        var colours = InStoredOrder(ruled.GroupBy(pair => pair.Channel.Layer), layer => layer.Key)
            .Select(layer => Enumerable.Range(0, DwaRule.Primaries)
                .SelectMany(primary => layer.Where(pair => pair.Rule?.Primary == primary).TakeLast(1))
                .Select(pair => pair.Channel)
                .ToArray())
            .Where(colour => colour.Length == DwaRule.Primaries)
            .ToList();
        Lossy = [.. colours, .. lossy.Except(colours.SelectMany(colour => colour)).Select(alone => new[] { alone })];
    }

    public ExrChannel[] Deflated { get; }

    public ExrChannel[] RunLength { get; }

    /// <summary>Each is red, green and blue, stored together as Y, Cb and Cr, or one channel alone.</summary>
    public ExrChannel[][] Lossy { get; }

    /// <summary>
    /// OpenEXR's C++ compressor stores colour layers by their names, and the C one that replaced it by their first
    /// channels. Nothing in a file says which wrote it.
    /// </summary>
    public static bool IsPlaceInDoubt(IReadOnlyList<ExrChannel> channels, string layer)
    {
        var colours = channels.GroupBy(channel => channel.Layer)
            .Where(group => group.Count(channel => channel.Suffix is "R" or "G" or "B") == DwaRule.Primaries)
            .Select(group => group.Key)
            .ToList();
        return colours.IndexOf(layer) != InStoredOrder(colours, name => name).ToList().IndexOf(layer);
    }

    /// <summary>By name, without the dot that ends it.</summary>
    private static IEnumerable<T> InStoredOrder<T>(IEnumerable<T> layers, Func<T, string> nameOf) =>
        layers.OrderBy(layer => nameOf(layer) is [.. var name, '.'] ? name : "", StringComparer.Ordinal);
}
