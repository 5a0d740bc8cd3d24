namespace TexCluster.Client.Batch.Manifests;

/// <summary>The settings of one row or table, each checked and spelt as the command line spells it.</summary>
/// <param name="fromSpreadsheet">Whether numbers may have been reformatted on their way.</param>
internal sealed class Item(int line, bool fromSpreadsheet)
{
    private readonly List<(Key Key, string[] Values)> settings = [];

    public int Line => line;

    /// <summary>The first fault found.</summary>
    public string? Error { get; private set; }

    public void Fail(string fault) => Error ??= fault;

    /// <summary>The files and folders that it reads.</summary>
    public IEnumerable<string> Paths =>
        settings.Where(setting => setting.Key.Kind is KeyKind.Input or KeyKind.Path).SelectMany(path => path.Values);

    /// <param name="texts">One cell, or the members of an array.</param>
    public void Set(Key key, params ReadOnlySpan<string> texts)
    {
        if (key.Kind == KeyKind.Notes)
        {
            return;
        }

        var values = new List<string>(texts.Length);
        foreach (var text in texts)
        {
            if (Values.Read(key, text.Trim(), fromSpreadsheet, values) is { } fault)
            {
                Fail($"{key.Name} '{Excerpt.Of(text)}' {fault}{OddCharacters.Note(text)}");
            }
        }

        if (values.Count > 1 && key.Kind is KeyKind.Output or KeyKind.Flag or KeyKind.Path or KeyKind.Word)
        {
            Fail($"{key.Name} has {values.Count} values. Give one, and make another item for each of the others.");
        }

        if (values.Count > 0)
        {
            settings.Add((key, [.. values]));
        }
    }

    public ManifestEntry ToEntry(string place, Item? defaults)
    {
        var inputs = Find(KeyKind.Input, defaults);
        if (inputs.Length == 0)
        {
            Fail("the input is missing. Name an image or a material's folder.");
        }

        var seeds = Find(KeyKind.Seeds, defaults);
        var arguments = Arguments(defaults, inputs.Length);
        return new ManifestEntry(
            place,
            inputs,
            Find(KeyKind.Output, defaults).FirstOrDefault(),
            seeds.Length > 0 ? string.Join(',', seeds) : null,
            Find(KeyKind.Sizes, defaults),
            arguments,
            Error);
    }

    private string[] Find(KeyKind kind, Item? defaults)
    {
        string[] found = [];
        foreach (var (key, values) in settings)
        {
            if (key.Kind == kind)
            {
                found = found.Length == 0 ? values : [.. found, .. values];
            }
        }

        return found.Length == 0 && defaults is not null ? defaults.Find(kind, null) : found;
    }

    /// <summary>In the order of their names, so that moving a column changes no item.</summary>
    private string[] Arguments(Item? defaults, int inputs)
    {
        // Default weights are meant for the mixes.
        var inherited = (defaults?.settings ?? []).Where(setting => setting.Key.Kind != KeyKind.Weights || inputs > 1);
        var merged = settings.UnionBy(inherited, setting => setting.Key.Name);
        var words = new List<string>();
        foreach (var (key, values) in merged.OrderBy(setting => setting.Key.Name, StringComparer.Ordinal))
        {
            AddWords(words, key, values);
            if (key.Kind == KeyKind.Weights && values.Length != inputs)
            {
                Fail($"weights reads as {string.Join(" and ", values.Take(4))}, but the inputs number {inputs}. "
                    + "Give one for each, as in 0.7; 0.3.");
            }
        }

        return [.. words];
    }

    private static void AddWords(List<string> words, Key key, string[] values) => words.AddRange(key.Kind switch
    {
        KeyKind.Flag => values[0] == bool.TrueString ? [key.Option] : [],
        KeyKind.Weights or KeyKind.Vectors => [key.Option, string.Join(',', values)],
        KeyKind.Roles => [.. values.SelectMany(value => (string[])[key.Option, value])],
        KeyKind.Path or KeyKind.Word => [key.Option, values[0]],
        _ => (string[])[],
    });
}
