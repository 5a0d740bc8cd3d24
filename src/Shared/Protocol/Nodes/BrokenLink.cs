using System.Collections;
using System.Reflection;
using Akka.Cluster;

namespace TexCluster.Protocol.Nodes;

/// <summary>One node's report that it does not hear another.</summary>
internal readonly record struct BrokenLink(UniqueAddress Observer, UniqueAddress Subject)
{
    private const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>
    /// The reports that gossip has brought to a node. Akka's public state names their subjects but not their observers,
    /// so this reads the table that its own resolvers use. <c>SeedDowningTests</c> fails if an update moves it.
    /// </summary>
    public static IEnumerable<BrokenLink> KnownTo(Cluster cluster) =>
        ((IEnumerable)Read(Read(Read(cluster, "ReadView"), "Reachability"), "Records")).Cast<object>()
            .Where(record => Read(record, "Status").ToString() != "Reachable")
            .Select(record =>
                new BrokenLink((UniqueAddress)Read(record, "Observer"), (UniqueAddress)Read(record, "Subject")));

    private static object Read(object owner, string property) =>
        owner.GetType().GetProperty(property, AnyInstance)!.GetValue(owner)!;
}
