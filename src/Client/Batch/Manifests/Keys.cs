using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>The names that a manifest may use, whatever their case, spaces and punctuation.</summary>
internal sealed class Keys
{
    /// <summary>The most slips of the keyboard that still earn a suggestion.</summary>
    private const int MostEdits = 2;

    private const string Negation = "no-";

    private static readonly Key Notes = new("notes", KeyKind.Notes) { Repeats = true };

    private readonly Dictionary<string, Key> known = [];

    public Keys(IEnumerable<JobOption> options)
    {
        Add(new Key("input", KeyKind.Input), "input", "sample", "exemplar", "source", "file", "path", "mix");
        Add(new Key("output", KeyKind.Output), "output", "out", "name");
        Add(new Key("seeds", KeyKind.Seeds), "seed");
        Add(new Key("size", KeyKind.Sizes), "size", "resolution");
        Add(new Key("command", KeyKind.Command), "command");
        Add(Notes, "note", "comment", "remark", "description", "title");
        foreach (var option in options.OrderBy(option => option.Name, StringComparer.Ordinal))
        {
            var (name, key) = (option.Name, new Key(option.Name, KindOf(option)) { Keywords = option.Keywords ?? [] });
            Add(key, name, name.TrimEnd('s'));
            if (key.Kind == KeyKind.Flag && name.StartsWith(Negation, StringComparison.Ordinal))
            {
                Add(key with { IsNegated = true }, name[Negation.Length..]);
            }
        }
    }

    /// <summary>The letters and digits of a name, in lower case.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public Key? Find(string name)
    {
        if (known.TryGetValue(name, out var key) || known.TryGetValue(Plain(name), out key))
        {
            return key;
        }

        if (name.StartsWith('#'))
        {
            return Notes;
        }

        return known.GetValueOrDefault(Plain(name).TrimEnd([.. "0123456789"])) is { Kind: KeyKind.Input } numbered
            ? numbered with { Repeats = true }
            : null;
    }

    /// <summary>What to write in place of a name that is not known.</summary>
    public string Remedy(string name)
    {
        var plain = Plain(Excerpt.Of(name));
        var nearest = known.MinBy(candidate => Edits(plain, candidate.Key));
        return Edits(plain, nearest.Key) <= Math.Min(MostEdits, plain.Length / 2) && !nearest.Value.IsNegated
            ? $"Did you mean '{nearest.Value.Name}'?"
            : $"Use {string.Join(", ", known.Values.Select(key => key.Name).Distinct())}.";
    }

    private static KeyKind KindOf(JobOption option) => option.Kind switch
    {
        OptionKind.Flag => KeyKind.Flag,
        OptionKind.Weights => KeyKind.Weights,
        OptionKind.Text when option.Keywords is not null => KeyKind.Path,
        OptionKind.Text when option.Choices is null => KeyKind.Vectors,
        OptionKind.Texts => KeyKind.Roles,
        OptionKind.Input => KeyKind.Path,
        OptionKind.Inputs => KeyKind.Paths,
        OptionKind.Number => KeyKind.Fraction,
        _ => KeyKind.Word,
    };

    /// <summary>The Levenshtein distance.</summary>
    private static int Edits(string from, string to)
    {
        var costs = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = costs[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                var replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
                diagonal = costs[i];
                costs[i] = Math.Min(replaced, Math.Min(costs[i], costs[i - 1]) + 1);
            }
        }

        return costs[^1];
    }

    private void Add(Key key, params string[] names)
    {
        foreach (var name in names)
        {
            known.TryAdd(Plain(name), key);
            known.TryAdd($"{Plain(name)}s", key);
        }
    }
}
