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

    public void Add(Item item) => items.Add(items.Count < MaxItems
        ? item
        : throw Refuse(item.Line, $"a manifest holds at most {MaxItems} items. Split it."));

    public void SetDefaults(Item item)
    {
        if (defaults is not null)
        {
            throw Refuse(item.Line, $"the defaults were already given on line {defaults.Line}. Give them once.");
        }

        defaults = item.Error is null ? item : throw Refuse(item.Line, item.Error);
    }

    public Manifest Finish() => new([.. items.Select(item => item.ToEntry(Place(item.Line), defaults))], warnings);

    private string Place(int line) => $"{name} line {line}";
}
