using TexCluster.Client.Batch.Manifests;
using TexCluster.Imaging;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Materials;

namespace TexCluster.Client.Batch.Planning;

/// <summary>Every output that a batch is to make, in a fixed order, known to have a name of its own.</summary>
internal sealed record BatchPlan(IReadOnlyList<BatchItem> Items, IReadOnlyList<string> Warnings)
{
    public const int MaxItems = ManifestDraft.MaxItems;

    private const int ClashesShown = 10;

    /// <summary>The images and archives of a tree that no item's input holds.</summary>
    public IReadOnlyList<LeftOut> LeftOut { get; init; } = [];

    /// <summary>That of the items for which a manifest gives none.</summary>
    public int Revision { get; init; }

    public PhotoFolders? Photos { get; init; }

    public Fact LeftOutFact => Fact.ListOf(
        "left_out", LeftOut.Select(entry => (Fact[])[Fact.Of("file", entry.File), Fact.Of("reason", entry.Reason)]));

    /// <param name="source">A folder, an archive or a manifest.</param>
    public static BatchPlan Of(string source, string output, BatchChoices choices)
    {
        var isTree = FileTree.At(source) is not null;
        if (isTree && RealPath.Comparer.Equals(RealPath.Of(source), RealPath.Of(output)))
        {
            throw new BadInputException($"{output} is the folder of the inputs. Give -o another folder.");
        }

        var photos = new PhotoFolders(output);
        var (entries, left) = isTree ? LibraryTree.Scan(source, output, photos) : ([], []);
        var manifest = isTree ? new Manifest(entries, [.. left.Select(entry => entry.Sentence)]) : ReadManifest(source);
        var planner = new ItemPlanner(isTree ? source : Path.GetDirectoryName(source) ?? "", choices);
        if (manifest.Entries.Sum(planner.Count) > MaxItems)
        {
            throw TooMany(source);
        }

        List<BatchItem> items = [.. manifest.Entries.SelectMany(planner.ItemsOf)];
        RequireOwnNames(items, output);
        return items.Count > 0
            ? new BatchPlan(items, manifest.Warnings)
            {
                Revision = choices.Revision,
                LeftOut = left,
                Photos = isTree ? photos : null,
            }
            : throw new BadInputException(
                $"{source} has no image or material to work on. "
                + (left is [var first, ..] ? first.Sentence : "Check its name and contents."));
    }

    public static BadInputException TooMany(string source) =>
        new($"{source} makes more than the {MaxItems} outputs that a batch can have. Split it, or use fewer seeds.");

    private static Manifest ReadManifest(string name)
    {
        using var content = InputFile.Open(name);
        return Manifest.Read(name, content, ItemOptions.All);
    }

    /// <summary>Case is ignored, since a library is often read on a system that ignores it.</summary>
    private static void RequireOwnNames(List<BatchItem> items, string output)
    {
        var clashes = new List<string>();
        var owners = new Dictionary<string, BatchItem>(StringComparer.OrdinalIgnoreCase);
        var folder = Path.GetFullPath(output);
        var inputs = items.Select(item => item.Subject).Distinct().SelectMany(subject => subject.Files)
            .Select(Path.GetFullPath).ToHashSet(RealPath.Comparer);
        foreach (var item in items.Where(item => item.Error is null))
        {
            if (!owners.TryAdd(item.Output, item))
            {
                clashes.Add($"{owners[item.Output].Place} and {item.Place} would both be written to {item.Output}");
            }
            else if (inputs.Contains(Path.GetFullPath(item.Output, folder)))
            {
                clashes.Add($"{item.Place} would overwrite the input {Path.Join(output, item.Output)}");
            }
        }

        if (clashes.Count > 0)
        {
            var more = clashes.Count > ClashesShown ? $"; and {clashes.Count - ClashesShown} more names clash" : "";
            throw new BadInputException(
                $"{string.Join("; ", clashes.Take(ClashesShown))}{more}. Rename the inputs, or name their outputs in "
                + "a manifest. Nothing was started.");
        }
    }
}
