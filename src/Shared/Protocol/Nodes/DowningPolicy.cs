using Akka.Cluster;

namespace TexCluster.Protocol.Nodes;

/// <summary>Chooses the workers that must go so that all the other nodes hear each other.</summary>
internal sealed class DowningPolicy(UniqueAddress seed)
{
    /// <summary>How long a link may be broken. The other reports of the same fault arrive meanwhile.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private Dictionary<BrokenLink, TimeSpan> brokenSince = [];

    /// <param name="workers">Those that are not down, oldest first.</param>
    public List<UniqueAddress> Review(List<UniqueAddress> workers, IEnumerable<BrokenLink> reports, TimeSpan now)
    {
        // A downed worker's reports last until it is removed. One that does not hear the seed leaves by itself.
        var live = workers.ToHashSet();
        brokenSince = reports
            .Where(link => live.Contains(link.Subject) && (link.Observer == seed || live.Contains(link.Observer)))
            .ToDictionary(link => link, link => brokenSince.GetValueOrDefault(link, now));
        var overdue = brokenSince.Where(link => now - link.Value >= Grace).Select(link => link.Key).ToList();

        // Those that the seed does not hear go first, which may clear the others.
        var unheard = brokenSince.Keys.Where(link => link.Observer == seed).Select(link => link.Subject).ToList();
        if (unheard.Count > 0 || overdue.Count == 0)
        {
            return [.. unheard.Intersect(overdue.Select(link => link.Subject))];
        }

        // Then the one that has lost the most peers, and of equals the youngest, since the oldest places the shards.
        var peers = brokenSince.Keys.SelectMany(link => new[] { link, new(link.Subject, link.Observer) })
            .Distinct().CountBy(link => link.Observer).ToDictionary();
        var suspects = overdue.SelectMany(link => new[] { link.Observer, link.Subject }).ToHashSet();
        return [workers.Where(suspects.Contains).OrderBy(worker => peers[worker]).Last()];
    }
}
