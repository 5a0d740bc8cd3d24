using TexCluster.Imaging;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>What a reader has found so far. Defaults are merged last, so they may stand anywhere in the file.</summary>
internal sealed class ManifestDraft(string name, Keys keys)
{
    /// <summary>As many as a batch may have outputs.</summary>
    public const int MaxItems = 1_000_000;

    private readonly List<Item> items = [];
    private readonly List<string> warnings = [];
    private Item? defaults;

    public string Name => name;

    public Keys Keys => keys;

    public BadInputException Refuse(int line, string fault) => new($"{Place(line)}: {fault}");

    public void Warn(int line, string warning) => warnings.Add($"{Place(line)}: {warning}");

    public BadInputException TooMany(int line) => Refuse(line, $"a manifest holds at most {MaxItems} items. Split it.");

    public void Add(Item item)
    {
        items.Add(items.Count < MaxItems ? item : throw TooMany(item.Line));
        WarnOfOddPaths(item);
    }

    public void SetDefaults(Item item)
    {
        if (defaults is not null)
        {
            throw Refuse(item.Line, $"the defaults were already given on line {defaults.Line}. Give them once.");
        }

        defaults = item.Error is null ? item : throw Refuse(item.Line, item.Error);
        WarnOfOddPaths(item);
    }

    public Manifest Finish() => new([.. items.Select(item => item.ToEntry(Place(item.Line), defaults))], warnings);

    /// <summary>A file's name may hold any character, so one is named only if no such file is there.</summary>
    private void WarnOfOddPaths(Item item)
    {
        foreach (var path in item.Paths)
        {
            if (OddCharacters.Note(path) is { Length: > 0 } note
                && !Path.Exists(Path.Combine(Path.GetDirectoryName(name) ?? "", path)))
            {
                Warn(item.Line, $"'{Excerpt.Of(path)}' does not exist.{note}");
            }
        }
    }

    private string Place(int line) => $"{name} line {line}";
}
