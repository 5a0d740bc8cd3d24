using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Event = Tomlyn.Parsing.TomlParseEventKind;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>Reads [defaults] and [[item]] tables from the parser's events, which know their lines.</summary>
internal sealed partial class TomlManifest(string text, ManifestDraft draft)
{
    private const int Version = 1;

    private readonly TomlParser parser = TomlParser.Create(text);

    /// <summary>The line of the last event that had one.</summary>
    private int line = 1;

    /// <summary>For a file whose name does not tell, such as a pipe.</summary>
    public static bool Resembles(string text) => ItemHeading().IsMatch(text);

    public static void Read(string text, ManifestDraft draft)
    {
        try
        {
            new TomlManifest(text, draft).ReadDocument();
        }
        catch (TomlException fault)
        {
            var lines = text.Split('\n');
            var at = Math.Clamp(fault.Line ?? 1, 1, lines.Length);
            var cause = fault.Diagnostics is { Count: > 0 } all ? all[0].Message : fault.Message;
            throw draft.Refuse(at, $"this is not TOML: {Excerpt.Of(cause).TrimEnd('.')}. {Remedy(lines[at - 1])}");
        }
    }

    private static string Remedy(string line) => line switch
    {
        _ when OddCharacters.Note(TextOrComment().Replace(line, "$1...$1")) is [' ', .. var note] => note,
        _ when line.Contains('\\') => "Put a Windows path in single quotes, or write it with forward slashes.",
        _ => "Write key = value, with text and ranges in quotes, as in seeds = \"1-3,5\".",
    };

    [GeneratedRegex(@"^ *\[\[ *items? *\]\]", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex ItemHeading();

    /// <summary>Text in quotes, or a comment: any character may stand there.</summary>
    [GeneratedRegex("""(")(?:[^"\\]|\\.)*"|(?<1>')[^']*'|#.*""", RegexOptions.NonBacktracking)]
    private static partial Regex TextOrComment();

    private Event Next()
    {
        try
        {
            var kind = parser.MoveNext() ? parser.Current.Kind : throw draft.Refuse(line, "the file ends too soon.");
            line = parser.Current.Line > 0 ? parser.Current.Line : line;
            return kind;
        }
        catch (ArgumentOutOfRangeException)
        {
            // Tomlyn fails so while it words its message for a backslash that ends the file.
            throw draft.Refuse(line, "this is not TOML: a backslash escapes nothing. Use forward slashes.");
        }
    }

    private void ReadDocument()
    {
        while (Next() != Event.EndDocument)
        {
            if (parser.Current.Kind == Event.PropertyName)
            {
                ReadSection(parser.GetPropertyName());
            }
        }
    }

    private void ReadSection(string name)
    {
        switch (Keys.Plain(name), Next())
        {
            case ("version", _):
                RequireVersion(Scalar(name));
                break;
            case ("defaults" or "default", Event.StartTable):
                draft.SetDefaults(ReadTable());
                break;
            case ("item" or "items", Event.StartTable):
                draft.Add(ReadTable());
                break;
            case ("item" or "items", Event.StartArray):
                ReadItems();
                break;
            case (_, Event.String) when draft.Keys.Find(name) is { Kind: KeyKind.Notes }:
                break;
            default:
                throw draft.Refuse(
                    line,
                    $"'{Excerpt.Of(name)}' cannot stand here.{OddCharacters.Note(name)} "
                    + "Put settings under [defaults] or [[item]].");
        }
    }

    private void RequireVersion(string version)
    {
        if (Numbers.Whole(version) != $"{Version}")
        {
            throw draft.Refuse(
                line,
                $"this is version {Excerpt.Of(version)}, and only {Version} can be read."
                + (OddCharacters.Note(version) is { Length: > 0 } note ? note : " Upgrade TexCluster."));
        }
    }

    private void ReadItems()
    {
        while (Next() != Event.EndArray)
        {
            draft.Add(parser.Current.Kind == Event.StartTable
                ? ReadTable()
                : throw draft.Refuse(line, "an item is a table. Write [[item]], and under it input = \"moss.png\"."));
        }
    }

    private Item ReadTable()
    {
        var kind = Next();
        var item = new Item(line, fromSpreadsheet: false);
        var seen = new List<Key>();
        for (; kind == Event.PropertyName; kind = Next())
        {
            var name = parser.GetPropertyName();
            var key = draft.Keys.Find(name) ?? throw draft.Refuse(
                line, $"'{Excerpt.Of(name)}' is not a key.{OddCharacters.Note(name)} {draft.Keys.Remedy(name)}");
            if (!key.Repeats && seen.Exists(earlier => earlier.Name == key.Name))
            {
                throw draft.Refuse(line, $"{key.Name} is given twice. Keep one, or start another [[item]].");
            }

            seen.Add(key);
            item.Set(key, Next() == Event.StartArray ? ReadArray(key) : [Scalar(key.Name)]);
        }

        return item;
    }

    private string[] ReadArray(Key key)
    {
        var members = new List<string>();
        while (Next() != Event.EndArray)
        {
            members.Add(Scalar(key.Name));
        }

        return [.. members];
    }

    /// <summary>A float is taken as written, since 1.000 may be a thousand.</summary>
    private string Scalar(string name) => parser.Current switch
    {
        { Kind: Event.String } => parser.GetString(),
        { Kind: Event.Boolean } value => value.GetBoolean().ToString(),
        { Kind: Event.Integer } value => value.GetInt64().ToString(CultureInfo.InvariantCulture),
        { Kind: Event.Float, Span: { } span } => text.Substring(span.Offset, span.Length).Replace("_", ""),
        _ => throw draft.Refuse(line, $"{Excerpt.Of(name)} takes text in quotes, a number, true, false or a list."),
    };
}
