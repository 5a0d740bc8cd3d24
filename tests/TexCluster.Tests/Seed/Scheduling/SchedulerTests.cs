using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Messages;
using TexCluster.Seed.Scheduling;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Tests.Seed.Scheduling;

public class SchedulerTests
{
    private readonly Scheduler scheduler = new();
    private readonly List<Effect> effects = [];
    private readonly HashSet<long> answered = [];
    private TimeSpan now;
    private long tickets;

    public SchedulerTests() => scheduler.BeginPlan(1, priority: 0);

    private List<RunTask> Sent => [.. effects.OfType<Effect.Run>().Select(run => run.Message)];

    private List<Fault> Failures => [.. effects.OfType<Effect.Fail>().Select(fail => fail.Fault)];

    [Fact]
    public void A_worker_holds_two_tasks_a_thread_and_gets_the_next_when_one_is_done()
    {
        Beat("a", threads: 3);
        Submit(count: 20);
        Assert.Equal(6, Sent.Count);

        Finish(Sent[0]);
        Assert.Equal(7, Sent.Count);
    }

    [Fact]
    public void The_longest_tasks_go_first_and_to_different_workers()
    {
        Array.ForEach([1L, 256, 4, 256, 64], cost => Submit(cost: cost, key: cost));
        Beat("a");
        Assert.Equal([256, 256], Sent.Select(run => run.Key.Index));

        Beat("b");
        Assert.Equal([64, 4], Sent.Skip(2).Select(run => run.Key.Index));
    }

    [Fact]
    public void A_key_returns_to_its_worker_unless_it_would_wait_there_while_another_idles()
    {
        Beat("a");
        Beat("b");
        Submit(key: 1);
        Submit(key: 2);
        Sent.ForEach(Finish);
        Submit(key: 2);
        Submit(key: 2);

        Assert.Equal(["a", "b", "b", "a"], Sent.Select(run => run.Worker));
    }

    [Fact]
    public void Plans_of_equal_priority_take_turns_and_a_higher_one_goes_before_them()
    {
        scheduler.BeginPlan(2, priority: 0);
        scheduler.BeginPlan(3, priority: 5);
        Submit(count: 50, plan: 1, key: 1);
        Submit(count: 50, plan: 2, key: 2);
        Submit(count: 4, plan: 3, key: 3);
        Beat("a");
        for (var i = 0; i < 22; i++)
        {
            Finish(Sent[i]);
        }

        Assert.Equal([3, 3, 3, 3], Sent.Take(4).Select(run => run.Key.Index));
        Assert.Equal(10, Sent.Skip(4).Count(run => run.Key.Index == 1));
        Assert.Equal(10, Sent.Skip(4).Count(run => run.Key.Index == 2));
    }

    [Fact]
    public void A_stream_of_new_plans_does_not_starve_an_old_one()
    {
        Beat("a");
        Submit(count: 50, key: 1);
        for (var plan = 2; plan < 42; plan++)
        {
            scheduler.BeginPlan(plan, priority: 0);
            Submit(plan: plan, key: 2);
            Finish(Sent[plan - 2]);
        }

        Assert.InRange(Sent.Count(run => run.Key.Index == 1), 5, 30);
    }

    [Fact]
    public void A_straggler_runs_again_elsewhere_and_the_loser_is_revoked()
    {
        Beat("a");
        Submit(count: 2);
        Finish(Sent[0]);
        Pass(seconds: 1, "a", "b");
        Assert.Equal(2, Sent.Count);

        Pass(seconds: 9, "a", "b", "c");
        Assert.Equal(["a", "a", "b"], Sent.Select(run => run.Worker));

        Finish(Sent[2]);
        Assert.Contains(effects, effect => effect is Effect.Answer { Worker: "a", Message.Leases: [2] });
        Finish(Sent[1]);
        Assert.Equal(2, effects.OfType<Effect.Complete>().Count());
    }

    [Fact]
    public void A_fault_is_tried_three_times_and_bad_input_once()
    {
        Beat("a");
        Submit();
        for (var i = 0; i < 3; i++)
        {
            Assert.Empty(Failures);
            Receive(new TaskFailed("a", Sent[i].Lease, new Fault("flaky")));
            Receive(new TaskFailed("a", Sent[i].Lease, new Fault("the same message again")));
        }

        Submit();
        Receive(new TaskFailed("a", Sent[3].Lease, new Fault("too small", BadInput: true)));

        Assert.Equal([new Fault("flaky"), new Fault("too small", true)], Failures);
        Assert.Equal(4, Sent.Count);
        Assert.Equal([new(1), new(1)], effects.OfType<Effect.Retry>());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_a_task_that_was_running_on_three_workers_when_they_died_fails(bool started)
    {
        Submit();
        foreach (var worker in new[] { "a", "b", "c" })
        {
            Assert.Empty(Failures);
            Beat(worker);
            Receive(started ? new TaskStarted(worker, Sent[^1].Lease) : new WorkerBeat(worker, 1, 1, false, []));
            Pass(seconds: 6);
        }

        Assert.Equal(started, Failures.Any(fault => fault.Message.Contains("running on 3 workers when they died")));
        Beat("d");
        Assert.Equal(started ? 3 : 4, Sent.Count);
    }

    [Fact]
    public void A_draining_worker_gets_nothing_and_what_it_leaves_goes_elsewhere_at_once()
    {
        Beat("a");
        Submit(count: 3);
        Receive(new WorkerBeat("a", 1, 1, Draining: true, [1, 2]));
        Finish(Sent[0]);
        Assert.Equal(2, Sent.Count);

        Receive(new WorkerLeft("a"));
        Beat("b");
        Assert.Equal(["a", "a", "b", "b"], Sent.Select(run => run.Worker));
    }

    [Fact]
    public void Ending_a_plan_revokes_its_leases_and_fails_its_tickets_even_late_ones()
    {
        Beat("a");
        Submit(count: 5);
        effects.AddRange(scheduler.EndPlan(1, now));
        Submit();

        Assert.Equal(6, Failures.Count);
        Assert.Equal([1, 2], effects.OfType<Effect.Answer>().SelectMany(answer => answer.Message.Leases).Order());
        Assert.Empty(scheduler.DescribeWorkers()[0].Shards);
    }

    [Fact]
    public void A_seed_that_stood_still_does_not_blame_its_workers()
    {
        Beat("a");
        effects.AddRange(scheduler.Tick(now += TimeSpan.FromMinutes(1)));
        Assert.Single(scheduler.DescribeWorkers());

        Pass(seconds: 6);
        Assert.Empty(scheduler.DescribeWorkers());
    }

    private void Receive(IWorkerMessage message) => effects.AddRange(scheduler.Receive(message, now));

    private void Beat(string worker, int threads = 1) => Receive(new WorkerBeat(
        worker, 1, threads, false,
        [.. Sent.Where(run => run.Worker == worker).Select(run => run.Lease).Except(answered)]));

    private void Finish(RunTask run)
    {
        answered.Add(run.Lease);
        Receive(new TaskDone(run.Worker, run.Lease, run.Task, 0.1));
    }

    private void Submit(int count = 1, long plan = 1, long? key = null, long cost = 0)
    {
        for (var i = 0; i < count; i++)
        {
            var order = new WorkOrder(++tickets, plan, "kind", new ShardKey("k", key ?? tickets), cost, Payload.Of([]));
            effects.AddRange(scheduler.Submit(order, now));
        }
    }

    private void Pass(int seconds, params string[] beating)
    {
        for (var i = 0; i < seconds; i++)
        {
            now += TimeSpan.FromSeconds(1);
            Array.ForEach(beating, worker => Beat(worker));
            effects.AddRange(scheduler.Tick(now));
        }
    }
}
