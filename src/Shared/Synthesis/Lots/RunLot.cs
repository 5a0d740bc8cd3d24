using TexCluster.Synthesis.Execution;

namespace TexCluster.Synthesis.Lots;

/// <summary>Runs a whole lot on one thread, from its files' bytes to its files' bytes.</summary>
internal sealed record RunLot(Lot Lot, HeldInput[] Inputs) : ITask<LotOutcome>
{
    /// <summary>A few seconds of one core, with the default method.</summary>
    public const int MaxPixels = 1 << 23;

    public ShardKey Shard => new("item", 0);

    public LotOutcome Run(CancellationToken cancellation) => RunAsync(cancellation).GetAwaiter().GetResult();

    private async Task<LotOutcome> RunAsync(CancellationToken cancellation)
    {
        var (files, executor) = (new HeldFiles(Inputs), new InlineExecutor(cancellation));
        var inputs = await Lot.Lesson.ReadAsync(files, executor);
        if (Lot.PixelsFor(inputs.Size) > MaxPixels)
        {
            return new LotOutcome(null, [], []);
        }

        return new LotOutcome(await Lot.RunAsync(inputs, files, executor), files.Outputs, files.Warnings.ToArray());
    }
}

/// <param name="Results">Null if the sample's size made the lot too large after all.</param>
internal sealed record LotOutcome(CutResult[]? Results, HeldOutput[] Files, string[] Warnings);
