using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs.Groups;

/// <summary>Runs a lot: whole in one task if it is small and that is wanted, and otherwise strip by strip.</summary>
/// <param name="TriesWhole">For a cluster, where one task saves sending a model and strips about.</param>
internal sealed record ItemGroupJob(ItemGroup ItemGroup, bool TriesWhole) : IJob
{
    /// <summary>Files this large hold a sample of about 4K, whose work is worth splitting.</summary>
    private const long MaxWholeInputBytes = 16 << 20;

    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(RunItemGroup), typeof(ScoreQuickly)];

    public IReadOnlyList<string> Inputs => ItemGroup.ModelRecipe.Inputs;

    public IReadOnlyList<string> Outputs =>
        [.. ItemGroup.Items.SelectMany(cut => new[] { cut.Output, cut.Thumbnail }), ItemGroup.Thumbnail];

    public void Validate()
    {
        Array.ForEach(ItemGroup.Items, cut => (ItemGroup.Render with { Size = cut.Size }).Validate());
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var results = (TriesWhole ? await RunWholeAsync(files, executor) : null)
            ?? await ItemGroup.RunAsync(await ItemGroup.ModelRecipe.ReadAsync(files, executor), files, executor);
        return new JobReport($"{ItemGroup.Items[0].Output}: {results.Length} of a batch's items", [])
        {
            Items = results,
        };
    }

    /// <returns>Null if the lot is too large.</returns>
    private async Task<ItemResult[]?> RunWholeAsync(IJobFiles files, IExecutor executor)
    {
        if (ItemGroup.PixelsFor(new Size(1, 1)) > RunItemGroup.MaxPixels
            || HeldFiles.Read(Inputs, files, MaxWholeInputBytes) is not { } inputs
            || await executor.RunAsync(new RunItemGroup(ItemGroup, inputs)) is not { Results: { } results } outcome)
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
