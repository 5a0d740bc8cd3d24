using Akka.Actor;
using TexCluster.Protocol;
using TexCluster.Protocol.Messages;
using TexCluster.Synthesis.Execution;
using TexCluster.Worker.Computing;

namespace TexCluster.Worker.Membership;

/// <summary>
/// The entity of one shard key. It starts that key's tasks and holds nothing, so it may be passivated at any moment:
/// what is warm lives in the worker's one bounded <see cref="BlobCache"/>.
/// </summary>
internal sealed class TaskEntity : ReceiveActor
{
    public TaskEntity(SessionState session, TaskRunner runner, IActorRef link)
    {
        Receive<ShardProbe>(probe => link.Tell(probe), probe => probe.Worker == session.Worker);
        Receive<RunTask>(run =>
        {
            if (run.Worker == session.Worker && session.Open(run.Lease) is { } revoked)
            {
                _ = OutcomeAsync(run, revoked)
                    .PipeTo(link, success: outcome => new CoordinatorLink.LeaseEnded(run.Lease, outcome));
            }
        });

        async Task<IWorkerMessage?> OutcomeAsync(RunTask run, CancellationToken revoked)
        {
            try
            {
                var (result, time) = await runner.RunAsync(
                    run.Task, () => link.Tell(new TaskStarted(run.Worker, run.Lease)), revoked);
                return new TaskDone(run.Worker, run.Lease, result, time.TotalSeconds);
            }
            catch (Exception failure) when (revoked.IsCancellationRequested || failure is ClusterException)
            {
                return null;
            }
            catch (Exception failure)
            {
                var fault = Fault.Of(failure);
                session.Log.Write("task-failed", ("shard", run.Key), ("reason", fault.Message));
                return new TaskFailed(run.Worker, run.Lease, fault);
            }
        }
    }
}
