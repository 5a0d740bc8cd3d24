using System.Globalization;

namespace TexCluster.Synthesis.Options;

/// <summary>
/// The one declaration of an option. Its flag, manifest key, JSON field and library setting all come from this.
/// </summary>
/// <param name="Name">The flag without its dashes.</param>
/// <param name="ValueName">What the help calls its value.</param>
internal sealed record JobOption(string Name, OptionKind Kind, string ValueName, string Help)
{
    /// <summary>Null where there is none, or where the value is chosen from the input.</summary>
    public object? Default { get; init; }

    /// <summary>Of a number, or of how many files it names.</summary>
    public double Minimum { get; init; }

    public double Maximum { get; init; }

    /// <summary>The texts that it takes, if they are few.</summary>
    public IReadOnlyList<string>? Choices { get; init; }

    /// <summary>For a text that names a file to read unless it is one of these.</summary>
    public IReadOnlyList<string>? Keywords { get; init; }

    /// <summary>Refuses a text that is none of its values, and otherwise gives its usual spelling.</summary>
    public Func<OptionText, string>? CheckText { get; init; }

    /// <summary>Whether a command line gives it by position. It is then required.</summary>
    public bool IsPositional { get; init; }

    public bool IsRequired { get; init; }

    public string Field => Name.Replace('-', '_');

    public bool IsInput => Kind is OptionKind.Input or OptionKind.Inputs;

    public string Description => Help + (IsRequired ? " Required."
        : Default is null or bool ? "" : $" Default: {Spell(Default)[0]}.");

    private string Range => FormattableString.Invariant($"from {Minimum} to {Maximum}");

    public static JobOption Flag(string name, string help) => new(name, OptionKind.Flag, "", help) { Default = false };

    public static JobOption Integer(string name, string help, double minimum, double maximum, long? usual = null) =>
        new(name, OptionKind.Integer, "N", help) { Minimum = minimum, Maximum = maximum, Default = usual };

    public static JobOption Number(string name, string help, double minimum, double maximum, double? usual = null) =>
        new(name, OptionKind.Number, "X", help) { Minimum = minimum, Maximum = maximum, Default = usual };

    /// <param name="noun">What each choice is, as in "is not a method".</param>
    public static JobOption Choice(
        string name, string noun, string help, IReadOnlyList<string> choices, string? usual) =>
        new(name, OptionKind.Text, "NAME", help)
        {
            Choices = choices,
            Default = usual,
            CheckText = text => choices.Contains(text.Text)
                ? text.Text
                : throw text.Refuse($"is not {noun}. Use {string.Join(", ", choices)}."),
        };

    /// <summary>Whether this word after it is a file to read.</summary>
    public bool Reads(string word) => IsInput || Keywords?.Contains(word) == false;

    /// <summary>A value from the words of a command line or a manifest. It is not yet checked.</summary>
    public object Parse(IReadOnlyList<string> words)
    {
        var text = new OptionText(this, string.Join(' ', words));
        return Kind switch
        {
            OptionKind.Flag => true,
            OptionKind.Inputs or OptionKind.Texts => words.ToArray(),
            OptionKind.Integer => text.ReadNumber() is { } number && double.IsInteger(number) && Math.Abs(number) < 1e15
                ? (long)number
                : throw OutOfRange(text),
            OptionKind.Number => text.ReadNumber()
                ?? throw text.Refuse($"is not a number {Range}. Write decimals with a point, as in 0.6."),
            OptionKind.Seed => text.ToSeed(),
            OptionKind.Size => text.ToSize(),
            OptionKind.Window => text.ToWindow(),
            OptionKind.Weights => Weights.ParseAmounts(text),
            OptionKind.Ranges => ParseRanges(text),
            _ => text.Text,
        };
    }

    /// <summary>The inverse of <see cref="Parse"/>.</summary>
    public static string[] Spell(object value) => value switch
    {
        bool => [],
        string[] texts => texts,
        double[] amounts => [string.Join(',', amounts.Select(amount => Spell(amount)[0]))],
        int[] numbers => [string.Join(',', numbers)],
        _ => [Convert.ToString(value, CultureInfo.InvariantCulture)!],
    };

    /// <summary>Refuses a value that is wrong whatever the other options are.</summary>
    /// <returns>The value in its usual form.</returns>
    public object Check(object value) => value switch
    {
        long or double when Convert.ToDouble(value, null) is var number && !(number >= Minimum && number <= Maximum) =>
            throw OutOfRange(new OptionText(this, Spell(value)[0])),
        int[] numbers when numbers is [] || numbers.Any(number => number < Minimum || number > Maximum) =>
            throw OutOfRange(new OptionText(this, Spell(value)[0])),
        int[] numbers => numbers.Distinct().Order().ToArray(),
        string[] names when Kind == OptionKind.Inputs && (names.Length < Minimum || names.Length > Maximum) =>
            throw new OptionException(
                $"{this} names {Counted.Of(names.Length, "file")}. "
                + $"Name {(Minimum < Maximum ? $"{Minimum} to " : "")}{Maximum}."),
        string[] texts => Array.ConvertAll(texts, text => (string)Check(text)),
        string text when Kind is OptionKind.Text or OptionKind.Texts => CheckText!(new OptionText(this, text)),
        string name => new OptionText(this, name).ToFile(),
        _ => value,
    };

    /// <summary>As a command line calls it.</summary>
    public override string ToString() => IsPositional ? ValueName : $"--{Name}";

    private int[] ParseRanges(OptionText text) => NumberRanges.Parse(text, $"{Minimum}-{Minimum + 3},{Minimum + 10}")
        is var ranges && ranges.All(range => range.First >= Minimum && range.Last <= Maximum)
        ? [.. NumberRanges.Each(ranges).Select(number => (int)number)]
        : throw OutOfRange(text);

    private OptionException OutOfRange(OptionText text) =>
        text.Refuse($"is out of range. Use a {(Kind == OptionKind.Number ? "" : "whole ")}number {Range}.");
}

/// <summary>What an option takes, and the type that holds it.</summary>
internal enum OptionKind
{
    /// <summary>A <see cref="bool"/>.</summary>
    Flag,

    /// <summary>A <see cref="long"/>.</summary>
    Integer,

    /// <summary>A <see cref="double"/>.</summary>
    Number,

    /// <summary>A <see cref="ulong"/>.</summary>
    Seed,

    /// <summary>
    /// A <see cref="string"/>, and for <see cref="Texts"/> an array, from an option that is repeated.
    /// </summary>
    Text,
    Texts,

    /// <summary>The name of a file or folder to read, and for <see cref="Inputs"/> an array.</summary>
    Input,
    Inputs,
    Output,

    /// <summary>A <see cref="Imaging.Pixels.Size"/>.</summary>
    Size,

    /// <summary>A <see cref="Imaging.Pixels.Window"/>.</summary>
    Window,

    /// <summary>An array of <see cref="double"/>.</summary>
    Weights,

    /// <summary>A rising array of <see cref="int"/>.</summary>
    Ranges,
}

/// <summary>What a command line or a manifest says of one option.</summary>
internal sealed record OptionWords(string Name, string[] Words);
