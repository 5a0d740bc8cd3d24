using TexCluster.Protocol.Blobs;
using TexCluster.Seed.Scheduling;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Tests.Seed.Scheduling;

public class SchedulerSimulationTests
{
    private const int Tasks = 240;

    [Fact]
    public void Every_task_ends_once_with_its_own_result_under_lost_repeated_and_late_messages_and_dying_workers()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var farm = new SimulatedFarm(random, mishap: 0.05 * (1 + (seed % 4)));
            Array.ForEach(["a", "b", "c"], name => farm.Join(name, random.Next(1, 4)));

            // Two deaths at most, since a third could rightly condemn a task.
            foreach (var name in new[] { "a", "b" })
            {
                farm.After(20 * random.NextDouble(), () => farm.Kill(name));
                farm.After(30 * random.NextDouble(), () => farm.Join($"new {name}", 1));
            }

            SubmitAll(farm, () => 10 * random.NextDouble());
            farm.RunUntil(() => farm.Endings.Count >= Tasks, limit: 900);
            farm.RunUntil(() => false, limit: farm.Seconds + 30);

            var done = farm.Endings.Select(Assert.IsType<Effect.Complete>).OrderBy(ending => ending.Ticket).ToList();
            Assert.Equal(Enumerable.Range(0, Tasks).Select(ticket => (long)ticket), done.Select(end => end.Ticket));
            Assert.All(done, ending => Assert.Equal(ending.Ticket, BitConverter.ToInt64(ending.Done.Result.Inline)));
            Assert.All(farm.Scheduler.DescribeWorkers(), worker => Assert.Empty(worker.Shards));
        }
    }

    [Fact]
    public void On_a_sound_network_no_task_runs_twice_and_unequal_workers_all_stay_busy()
    {
        var farm = new SimulatedFarm(new Random(1), mishap: 0);
        Array.ForEach([1, 3, 4], threads => farm.Join($"w{threads}", threads));
        SubmitAll(farm, () => 1.5);
        farm.RunUntil(() => farm.Endings.Count == Tasks, limit: 100);

        Assert.Equal(Tasks, farm.Computed);
        Assert.InRange(farm.Seconds - 1.5, Tasks * 0.2 / 8, (Tasks * 0.2 / 8) + 0.25);
    }

    private static void SubmitAll(SimulatedFarm farm, Func<double> when)
    {
        Array.ForEach([0, 1, 2], plan => farm.Scheduler.BeginPlan(plan, priority: plan / 2));
        for (long ticket = 0; ticket < Tasks; ticket++)
        {
            var order = new WorkOrder(
                ticket, ticket % 3, "kind", new ShardKey("k", ticket % 17), ticket % 5,
                Payload.Of(BitConverter.GetBytes(ticket)));
            farm.After(when(), () => farm.Apply(farm.Scheduler.Submit(order, farm.Now)));
        }
    }
}
