using TexCluster.Synthesis.Jobs.Groups;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Jobs.Specs;

/// <summary>
/// One job as data, with every default resolved. Flags, manifests, HTTP and the library all make this, and it is what a
/// seed node stores. <see cref="JobCommand.Read"/> makes one.
/// </summary>
/// <param name="Values">In the order of the command's options, without those that have no value.</param>
internal sealed record JobSpec(JobCommand Command, OptionValue[] Values)
{
    /// <summary>Of its JSON form.</summary>
    public const int Version = 1;

    /// <summary>For a part of a batch: the items that are made in place of its own output, size and seed.</summary>
    public BatchPart? Batch { get; init; }

    /// <summary>A command without the option has no look, or takes that of its model.</summary>
    public int Revision => (int?)Find<long?>(JobOptions.Revision) ?? Revisions.Newest;

    /// <summary>The values of the method's or solver's own options.</summary>
    public IEnumerable<OptionValue> VariantValues =>
        Values.Where(pair => !Array.Exists(Command.Options, option => option.Name == pair.Option.Name));

    public T? Find<T>(JobOption option) => ValueOf(option) is { } value ? (T)value : default;

    /// <summary>For an option that is required, or has a default.</summary>
    public T Get<T>(JobOption option) => (T)ValueOf(option)!;

    /// <summary>
    /// The same job with other values, or for null the default. An option that its command lacks is ignored.
    /// </summary>
    public JobSpec With(params (JobOption Option, object? Value)[] changes)
    {
        var own = changes.Where(change => Command.Has(change.Option.Name));
        var values = own.UnionBy(Values.Select(pair => (pair.Option, (object?)pair.Value)), pair => pair.Option.Name);
        return Command.With([.. values]) with { Batch = Batch };
    }

    /// <summary>Its plan, once the options are known to suit each other.</summary>
    public IJob CreateJob()
    {
        var job = Command.Create(this);
        job = Batch is null ? job : Batch.Of(job);
        job.Validate();
        return job;
    }

    /// <summary>The command line that gives it, without what is the default.</summary>
    /// <param name="last">Options to put at the end, in this order, whatever their values.</param>
    public string[] Spell(params JobOption[] last)
    {
        int PlaceOf(JobOption option) => Array.FindIndex(last, other => other.Name == option.Name);
        string[] files =
            [.. Values.Where(pair => pair.Option.IsPositional).SelectMany(pair => JobOption.Spell(pair.Value))];
        var options = Values
            .Where(pair => !pair.Option.IsPositional
                && (PlaceOf(pair.Option) >= 0 || !pair.Value.Equals(pair.Option.Default)))
            .OrderBy(pair => PlaceOf(pair.Option)).SelectMany(pair => WordsOf(pair.Option, pair.Value));
        return files.Any(file => file.StartsWith('-'))
            ? [Command.Name, .. options, "--", .. files]
            : [Command.Name, .. files, .. options];
    }

    private object? ValueOf(JobOption option) => Array.Find(Values, pair => pair.Option.Name == option.Name)?.Value;

    private static IEnumerable<string> WordsOf(JobOption option, object value)
    {
        var flag = option.Name == JobOptions.Output.Name ? "-o" : $"{option}";
        return option.Kind == OptionKind.Texts
            ? JobOption.Spell(value).SelectMany(word => new[] { flag, word })
            : [flag, .. JobOption.Spell(value)];
    }
}

internal sealed record OptionValue(JobOption Option, object Value);
