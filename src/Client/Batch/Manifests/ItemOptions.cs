using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>The commands that an item of a batch may run, and the options that it may set.</summary>
internal static class ItemOptions
{
    /// <summary>A batch sets these itself, or they would write outside its folder or make several pictures.</summary>
    private static readonly JobOption[] Withheld =
    [
        JobOptions.Output, JobOptions.Size, JobOptions.Seed, JobOptions.Window, JobOptions.Preview, JobOptions.IdMap,
        JobOptions.Steps,
    ];

    public static IReadOnlyList<JobCommand> Commands { get; } =
    [
        JobCommands.Synth, JobCommands.Mix, JobCommands.Fill, JobCommands.Style, JobCommands.Recolor,
        JobCommands.Score,
    ];

    public static IEnumerable<JobOption> All => Commands.SelectMany(Of).DistinctBy(option => option.Name);

    public static IEnumerable<JobOption> Of(JobCommand command) => command.AllOptions
        .Where(option => !option.IsPositional && !Array.Exists(Withheld, other => other.Name == option.Name));

    /// <summary>
    /// Whether what is said of all items goes for those of a command. A texture gets what any texture can have, so that
    /// a mask to exclude is refused for a mix and not ignored; only default weights are meant for the mixes alone.
    /// </summary>
    public static bool Inherits(JobCommand command, string option) => command.Has(option)
        || (ReferenceEquals(command, JobCommands.Mix) && JobCommands.Synth.Has(option))
        || (ReferenceEquals(command, JobCommands.Synth) && option == JobOptions.Map.Name);
}
