using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;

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
        settings.Where(setting => setting.Key.Kind is KeyKind.Input or KeyKind.Path or KeyKind.Paths)
            .SelectMany(path => path.Values);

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

        if (values.Count > 1 && key.Kind is KeyKind.Output or KeyKind.Flag or KeyKind.Path or KeyKind.Word
            or KeyKind.Fraction or KeyKind.Command)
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
        var command = CommandOf(Find(KeyKind.Command, defaults).FirstOrDefault(), inputs.Length);
        var options = Options(command, defaults, inputs.Length);
        if (!command.Has(JobOptions.Size.Name) && Find(KeyKind.Sizes, null) is not [])
        {
            Fail($"size is not an option of {command.Name}. Leave it out.");
        }

        return new ManifestEntry(
            place,
            inputs,
            Find(KeyKind.Output, defaults).FirstOrDefault(),
            seeds.Length > 0 ? string.Join(',', seeds) : null,
            Find(KeyKind.Sizes, defaults),
            options,
            Error)
        {
            Command = command,
        };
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

    private JobCommand CommandOf(string? name, int inputs)
    {
        var command = ItemOptions.Commands.FirstOrDefault(known => known.Name == name);
        if (name is not null && command is null)
        {
            Fail($"command '{Excerpt.Of(name)}' is none of "
                + $"{string.Join(", ", ItemOptions.Commands.Select(known => known.Name))}.");
        }

        return command ?? (inputs > 1 ? JobCommands.Mix : JobCommands.Synth);
    }

    /// <summary>In the order of their names, so that moving a column changes no item.</summary>
    private OptionWords[] Options(JobCommand command, Item? defaults, int inputs)
    {
        var inherited = (defaults?.settings ?? []).Where(setting => ItemOptions.Inherits(command, setting.Key.Name));
        var merged = settings.UnionBy(inherited, setting => setting.Key.Name);

        var options = new List<OptionWords>();
        foreach (var (key, values) in merged.OrderBy(setting => setting.Key.Name, StringComparer.Ordinal))
        {
            options.AddRange(key.Kind switch
            {
                KeyKind.Input or KeyKind.Output or KeyKind.Seeds or KeyKind.Sizes or KeyKind.Command => [],
                KeyKind.Flag => values[0] == bool.TrueString ? [new(key.Name, [])] : [],
                KeyKind.Weights or KeyKind.Vectors => [new(key.Name, [string.Join(',', values)])],
                _ => (OptionWords[])[new(key.Name, values)],
            });
            if (key.Kind == KeyKind.Weights && !command.Has(JobCommands.Like.Name) && values.Length != inputs)
            {
                Fail($"weights reads as {string.Join(" and ", values.Take(4))}, but the inputs number {inputs}. "
                    + "Give one for each, as in 0.7; 0.3.");
            }
        }

        return [.. options];
    }
}
