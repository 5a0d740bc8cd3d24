using TexCluster.Synthesis.Execution;

namespace TexCluster.Synthesis.Jobs.Groups;

/// <summary>Runs a whole group on one thread, from its files' bytes to its files' bytes.</summary>
internal sealed record RunItemGroup(ItemGroup Group, HeldInput[] Inputs) : ITask<GroupOutcome>
{
    /// <summary>A few seconds of one core, with the default method.</summary>
    public const int MaxPixels = 1 << 23;

    public ShardKey Shard => new("item", 0);

    public GroupOutcome Run(CancellationToken cancellation) => RunAsync(cancellation).GetAwaiter().GetResult();

    private async Task<GroupOutcome> RunAsync(CancellationToken cancellation)
    {
        var (files, executor) = (new HeldFiles(Inputs), new InlineExecutor(cancellation));
        var inputs = await Group.Recipe.ReadAsync(files, executor);
        if (Group.PixelsFor(inputs.Size) > MaxPixels)
        {
            return new GroupOutcome(null, [], []);
        }

        return new GroupOutcome(await Group.RunAsync(inputs, files, executor), files.Outputs, files.Warnings.ToArray());
    }
}

/// <param name="Results">Null if the sample's size made the group too large after all.</param>
internal sealed record GroupOutcome(ItemResult[]? Results, HeldOutput[] Files, string[] Warnings);
