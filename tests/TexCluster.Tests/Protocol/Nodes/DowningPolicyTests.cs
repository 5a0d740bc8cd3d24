using Akka.Actor;
using Akka.Cluster;
using TexCluster.Protocol.Nodes;

namespace TexCluster.Tests.Protocol.Nodes;

/// <summary>Node 0 is the seed node, and workers 1 to 12 are in order of age. "1>2" is 1 not hearing 2.</summary>
public sealed class DowningPolicyTests
{
    private static readonly UniqueAddress[] Nodes =
        [.. Enumerable.Range(0, 13).Select(node => new UniqueAddress(new Address("akka.tcp", "s", "h", node), node))];

    private readonly DowningPolicy policy = new(Nodes[0]);
    private readonly List<UniqueAddress> workers = [.. Nodes[1..]];

    [Theory]
    [InlineData("0>3 0>4 5>3", 3, 4)]
    [InlineData("1>2 2>1", 2)]
    [InlineData("12>1", 12)]
    [InlineData("1>11 11>1 1>12 12>1", 1)]
    [InlineData("1>10 1>11 1>12", 1)]
    [InlineData("0>1 1>0 1>11 1>12", 1)]
    [InlineData("1>2 1>3 7>8", 1, 8)]
    [InlineData("1>0 2>0")]
    public void The_workers_at_fault_go_and_their_reports_harm_nobody(string links, params int[] expected)
    {
        for (var step = 0; step < Nodes.Length; step++)
        {
            Review(links, step * DowningPolicy.Grace).ForEach(worker => workers.Remove(worker));
        }

        Assert.Equal(expected, Nodes[1..].Except(workers).Select(worker => worker.Uid));
    }

    [Fact]
    public void A_link_that_heals_in_time_is_forgotten()
    {
        Assert.Empty(Review("0>1 2>3", TimeSpan.Zero));
        Assert.Empty(Review("", DowningPolicy.Grace / 2));
        Assert.Empty(Review("0>1 2>3", DowningPolicy.Grace));
        Assert.Equal([Nodes[1]], Review("0>1 2>3", DowningPolicy.Grace * 2));
    }

    private List<UniqueAddress> Review(string links, TimeSpan now) => policy.Review(
        workers,
        links.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(link => Array.ConvertAll(link.Split('>'), int.Parse))
            .Select(ends => new BrokenLink(Nodes[ends[0]], Nodes[ends[1]])),
        now);
}
