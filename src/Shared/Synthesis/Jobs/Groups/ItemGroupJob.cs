using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs.Groups;

/// <summary>Runs a group: whole in one task if it is small and that is wanted, and otherwise strip by strip.</summary>
/// <param name="TriesWhole">For a cluster, where one task saves sending a model and strips about.</param>
internal sealed record ItemGroupJob(ItemGroup Group, bool TriesWhole) : IJob
{
    /// <summary>Files this large hold a sample of about 4K, whose work is worth splitting.</summary>
    private const long MaxWholeInputBytes = 16 << 20;

    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(RunItemGroup), typeof(ScoreQuickly)];

    public IReadOnlyList<string> Inputs => Group.Recipe.Inputs;

    public IReadOnlyList<string> Outputs =>
        [.. Group.Items.SelectMany(item => new[] { item.Output, item.Thumbnail }), Group.Thumbnail];

    public void Validate()
    {
        Array.ForEach(Group.Items, item => (Group.Render with { Size = item.Size }).Validate());
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var results = (TriesWhole ? await RunWholeAsync(files, executor) : null)
            ?? await Group.RunAsync(await Group.Recipe.ReadAsync(files, executor), files, executor);
        return new JobReport($"{Group.Items[0].Output}: {results.Length} of a batch's items", [])
        {
            Items = results,
        };
    }

    /// <returns>Null if the group is too large.</returns>
    private async Task<ItemResult[]?> RunWholeAsync(IJobFiles files, IExecutor executor)
    {
        if (Group.PixelsFor(new Size(1, 1)) > RunItemGroup.MaxPixels
            || HeldFiles.Read(Inputs, files, MaxWholeInputBytes) is not { } inputs
            || await executor.RunAsync(new RunItemGroup(Group, inputs)) is not { Results: { } results } outcome)
        {
            return null;
        }

        Array.ForEach(outcome.Warnings, files.Warn);
        foreach (var (name, bytes) in outcome.Files)
        {
            var output = files.CreateOutput(name);
            output.Write(bytes.Span);
            files.Close(output);
        }

        return results;
    }
}
