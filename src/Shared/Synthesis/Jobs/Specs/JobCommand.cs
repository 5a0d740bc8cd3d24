using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Jobs.Specs;

/// <summary>A kind of job: its options, and how their values become its plan.</summary>
/// <param name="Options">Those given by position come first.</param>
internal sealed record JobCommand(
    string Name, string Summary, string Example, JobOption[] Options, Func<JobSpec, IJob> Create)
{
    /// <summary>The option, such as the method, whose value brings further options.</summary>
    public string? Selector { get; init; }

    /// <summary>Those options, for each of its values. Options of one name may differ in range and default.</summary>
    public IReadOnlyList<Variant> Variants { get; init; } = [];

    /// <summary>How much of a farm's one percentage stands for training.</summary>
    public int TrainingPercent { get; init; }

    /// <summary>One option for each name that it knows.</summary>
    public IEnumerable<JobOption> AllOptions =>
        Options.Concat(Variants.SelectMany(variant => variant.Options)).DistinctBy(option => option.Name);

    public bool Has(string option) => AllOptions.Any(known => known.Name == option);

    /// <summary>
    /// Its help. For an option of the variants that is a line for each meaning, led by those that have it.
    /// </summary>
    public string HelpOf(JobOption option) => Options.Contains(option) ? option.Description : string.Join('\n', Variants
        .SelectMany(
            variant => variant.Options.Where(own => own.Name == option.Name),
            (variant, own) => new { variant.Name, Option = own })
        .GroupBy(use => use.Option).Select(alike => string.Join(", ", alike.Select(use => use.Name))
            + (alike.Key is { Kind: OptionKind.Integer, Maximum: <= 1e6 } range
                ? $", {range.Minimum} to {range.Maximum}"
                : "")
            + $": {alike.Key.Description}"));

    /// <summary>A job from the words of a command line or a manifest.</summary>
    public JobSpec Parse(IEnumerable<OptionWords> given) =>
        Read(given.ToDictionary(words => words.Name, words => words.Words), (option, words) => option.Parse(words));

    /// <summary>A job from values that have their options' types. One that is null is left out.</summary>
    public JobSpec With(params (JobOption Option, object? Value)[] given) => Read(
        given.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Option.Name, pair => pair.Value!),
        (_, value) => value);

    /// <summary>Every front end comes through here: each value is checked, and each default is resolved.</summary>
    /// <param name="convert">Gives a front end's value the type of its option.</param>
    public JobSpec Read<T>(IReadOnlyDictionary<string, T> given, Func<JobOption, T, object> convert)
    {
        object? ValueOf(JobOption option) => given.TryGetValue(option.Name, out var value)
            ? option.Check(convert(option, value))
            : option.IsRequired || option.IsPositional ? throw Missing(option) : option.Default;

        List<OptionValue> ValuesOf(IEnumerable<JobOption> options) =>
            [.. options.Select(option => ValueOf(option) is { } value ? new OptionValue(option, value) : null)
                .OfType<OptionValue>()];

        var values = ValuesOf(Options);
        var selector = Array.Find(Options, option => option.Name == Selector);
        var choice = values.Find(pair => pair.Option.Name == Selector)?.Value;
        var further = Variants.FirstOrDefault(variant => variant.Name.Equals(choice))?.Options ?? [];
        values.AddRange(ValuesOf(further));
        if (given.Keys.Except(Options.Concat(further).Select(option => option.Name)).FirstOrDefault() is { } stray)
        {
            var option = JobOption.Flag(stray, "");
            throw Has(stray)
                ? new OptionException(
                    $"{option} is not an option of {selector} {choice}. "
                    + $"Leave it out, or choose a {Selector} that has it.")
                : new OptionException($"{option} is not an option of {Name}. Leave it out.");
        }

        return new JobSpec(this, [.. values]);
    }

    private OptionException Missing(JobOption option) => new($"{Name} needs {option}, as in: {Example}");
}

/// <summary>A method or a solver, as a command's options see it.</summary>
internal sealed record Variant(string Name, IReadOnlyList<JobOption> Options);
