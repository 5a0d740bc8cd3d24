using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Synthesis.Lots;

/// <summary>Runs a lot: whole in one task if it is small and that is wanted, and otherwise strip by strip.</summary>
/// <param name="TriesWhole">For a cluster, where one task saves sending a model and strips about.</param>
internal sealed record LotJob(Lot Lot, bool TriesWhole) : IJob
{
    /// <summary>Files this large hold a sample of about 4K, whose work is worth splitting.</summary>
    private const long MaxWholeInputBytes = 16 << 20;

    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(RunLot), typeof(ScoreQuickly)];

    public IReadOnlyList<string> Inputs => Lot.Lesson.Inputs;

    public IReadOnlyList<string> Outputs =>
        [.. Lot.Cuts.SelectMany(cut => new[] { cut.Output, cut.Thumbnail }), Lot.Thumbnail];

    public void Validate()
    {
        Lot.Lesson.Method.Resolve();
        Array.ForEach(Lot.Cuts, cut => (Lot.Render with { Size = cut.Size }).Validate());
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var results = (TriesWhole ? await RunWholeAsync(files, executor) : null)
            ?? await Lot.RunAsync(await Lot.Lesson.ReadAsync(files, executor), files, executor);
        return new JobReport($"{Lot.Cuts[0].Output}: {results.Length} of a batch's items", [CutResult.ToFact(results)]);
    }

    /// <returns>Null if the lot is too large.</returns>
    private async Task<CutResult[]?> RunWholeAsync(IJobFiles files, IExecutor executor)
    {
        if (Lot.PixelsFor(new Size(1, 1)) > RunLot.MaxPixels
            || HeldFiles.Read(Inputs, files, MaxWholeInputBytes) is not { } inputs
            || await executor.RunAsync(new RunLot(Lot, inputs)) is not { Results: { } results } outcome)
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
