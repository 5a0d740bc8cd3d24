using Akka.Actor;
using Akka.Cluster;
using TexCluster.Protocol.Messages;

namespace TexCluster.Protocol.Nodes;

/// <summary>
/// Settles a split: only the seed downs nodes, and never itself. Each of Akka's own resolvers may down the seed, such
/// as when two workers lose only each other. No second cluster can live on, as a worker leaves when the seed is silent.
/// </summary>
internal sealed class SeedDowning : IDowningProvider
{
    private readonly Cluster cluster;

    /// <summary>Akka calls this, by the type's name in the settings.</summary>
    public SeedDowning(ActorSystem _, Cluster cluster) => this.cluster = cluster;

    /// <summary>Short, since a task that runs twice does no harm.</summary>
    public TimeSpan DownRemovalMargin => TimeSpan.FromMilliseconds(500);

    public Props? DowningActorProps =>
        cluster.SelfRoles.Contains(TaskShards.SeedRole) ? Props.Create(() => new Judge(cluster)) : null;

    private sealed class Judge : ReceiveActor, IWithTimers
    {
        private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

        private readonly Cluster cluster;
        private readonly DowningPolicy policy;

        public Judge(Cluster cluster)
        {
            this.cluster = cluster;
            policy = new DowningPolicy(cluster.SelfUniqueAddress);
            Receive<Review>(_ => DownOverdue(Context.System.Scheduler.MonotonicClock));
        }

        public ITimerScheduler Timers { get; set; } = null!;

        protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Review), new Review(), Interval);

        private void DownOverdue(TimeSpan now)
        {
            var workers = cluster.State.Members
                .Where(member => member.Status != MemberStatus.Down && member.Address != cluster.SelfAddress)
                .Order(Member.AgeOrdering).Select(member => member.UniqueAddress).ToList();
            policy.Review(workers, BrokenLink.KnownTo(cluster), now).ForEach(worker => cluster.Down(worker.Address));
        }

        private sealed record Review;
    }
}
