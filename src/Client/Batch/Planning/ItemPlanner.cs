using TexCluster.Client.Batch.Manifests;
using TexCluster.Client.Options;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch.Planning;

/// <summary>Turns an entry into its items: one for each size and seed, each checked and named.</summary>
/// <param name="root">The folder that the entries' paths start from.</param>
internal sealed class ItemPlanner(string root, BatchChoices choices)
{
    private const string Format = "--format";

    /// <summary>Parsing a command line takes longer than all else here, and a library has few different ones.</summary>
    private readonly Dictionary<string, string?> faults = [];

    /// <summary>How many items an entry has, without making them.</summary>
    public double Count(ManifestEntry entry)
    {
        try
        {
            return Math.Max(1, entry.Sizes.Length) * SeedsOf(entry).Sum(range => range.Last - range.First + 1.0);
        }
        catch (BadInputException)
        {
            return 1;
        }
    }

    public IEnumerable<BatchItem> ItemsOf(ManifestEntry entry)
    {
        try
        {
            return entry.Error is null ? [.. Expand(entry)] : throw new BadInputException(entry.Error);
        }
        catch (BadInputException failure)
        {
            var name = entry.Output ?? string.Join('+', entry.Inputs);
            return [new BatchItem(entry.Place, new Subject(entry.Inputs, [], "", []), name, null, 0, failure.Message)];
        }
    }

    private static bool NamesFile(string option) => Keys.KindOf(option[2..]) == KeyKind.Path;

    private IEnumerable<BatchItem> Expand(ManifestEntry entry)
    {
        var options = Merge(entry.Arguments, choices.Options);
        var inputs = Array.ConvertAll(entry.Inputs, Resolve);
        var isMaterial = Directory.Exists(inputs[0]) || FileKinds.IsZip(inputs[0])
            || (!FileKinds.IsImage(inputs[0]) && (entry.IsMaterial || InputFolder.Find(inputs[0]) is not null));

        // An image's format is told by its extension.
        var format = isMaterial ? null : options.Find(option => option.Name == Format).Value;
        options.RemoveAll(option => option.Name == Format && !isMaterial);
        var depth = options.Find(option => option.Name == "--depth").Value;
        var (stem, extension) = OutputName.Of(entry, inputs, isMaterial, format, depth);

        string[] Words(Func<string, string> file) => [.. options.SelectMany(option => option.Value is null
            ? [option.Name]
            : new[] { option.Name, NamesFile(option.Name) ? file(option.Value) : option.Value })];
        var named = options.Where(option => NamesFile(option.Name)).Select(option => Resolve(option.Value!));
        var subject =
            new Subject(inputs, Words(Resolve), string.Join('\0', Words(file => file)), [.. inputs, .. named]);
        var isNumbered = choices.Seed is null && (choices.Seeds ?? entry.Seeds) is not null;
        Size?[] sizes = choices.Size is null && entry.Sizes is not []
            ? [.. entry.Sizes.Select(text => (Size?)new OptionText("size", text).ToSize()).Distinct()]
            : [choices.Size];
        foreach (var size in sizes)
        {
            var fault = FaultOf(subject, size, extension);
            foreach (var seed in NumberRanges.Each(SeedsOf(entry)))
            {
                var name = $"{stem}{(sizes.Length > 1 ? $"_{size}" : "")}{(isNumbered ? $"_s{seed}" : "")}{extension}";
                yield return new BatchItem(entry.Place, subject, name, size, seed, fault);
            }
        }
    }

    private (ulong First, ulong Last)[] SeedsOf(ManifestEntry entry) =>
        choices.Seed is null && (choices.Seeds ?? entry.Seeds) is { } text
            ? NumberRanges.Parse("seeds", text, "1-3,5")
            : [(choices.Seed ?? 0, choices.Seed ?? 0)];

    private string Resolve(string path) =>
        BatchItem.AsArgument(path is "." && root is not "" ? root : Path.Combine(root, path));

    /// <summary>The options of both, by name, so that their order changes nothing. The later one's win.</summary>
    private List<(string Name, string? Value)> Merge(string[] earlier, string[] later)
    {
        var given = Pairs(later).ToList();
        var kept = Pairs(earlier).Where(option => !given.Exists(other => other.Name == option.Name));
        return [.. kept.Concat(given).OrderBy(option => option.Name, StringComparer.Ordinal)];
    }

    private IEnumerable<(string Name, string? Value)> Pairs(string[] words)
    {
        for (var at = 0; at < words.Length; at++)
        {
            yield return (words[at], choices.Known[words[at][2..]] ? null : words[++at]);
        }
    }

    private string? FaultOf(Subject subject, Size? size, string extension)
    {
        var key = $"{subject.Inputs.Length}\0{size}\0{extension}\0{subject.Recipe}";
        if (!faults.TryGetValue(key, out var fault))
        {
            try
            {
                var job = LotArguments.ParseSubject(subject.Words);
                job.Validate();
                (job.Render with { Size = size }).Validate();
                if (extension is not "")
                {
                    ImageFormats.FromFileName($"a file that ends in {extension}");
                }
            }
            catch (BadInputException failure)
            {
                fault = failure.Message;
            }

            faults[key] = fault;
        }

        return fault;
    }
}
