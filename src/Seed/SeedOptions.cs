using TexCluster.Protocol.Security;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Seed;

/// <param name="Port">For HTTP. Like <paramref name="AkkaPort"/>, 0 takes any that is free.</param>
/// <param name="StoreBudget">In bytes.</param>
internal sealed record SeedOptions(
    string Host, int Port, int AkkaPort, string Data, long StoreBudget, Credentials? Credentials)
{
    /// <summary>The kinds of job that it takes.</summary>
    public IReadOnlyList<JobCommand> Commands { get; init; } = JobCommands.All;
}
