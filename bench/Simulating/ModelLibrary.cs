using TexCluster.Seed.Jobs;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Bench.Simulating;

/// <summary>What one item of a library was measured to cost.</summary>
/// <param name="SeedSeconds">The seed's processor time, for everything.</param>
/// <param name="TurnSeconds">The time for which it has the job store to itself.</param>
internal sealed record ItemCost(TaskCost Task, double Uploaded, double Fetched, double SeedSeconds, double TurnSeconds);

/// <summary>A client with a window of one-task jobs in flight, and a seed that starts them by its real rule.</summary>
internal sealed class ModelLibrary(ModelFarm farm, ItemCost cost, int cores)
{
    private const int JobsPerWorker = 4, Settling = 5, Observed = 20;

    private readonly Station processor = farm.Add("processor"), store = farm.Add("job store");
    private int queued, running, collected;
    private long plans;

    /// <returns>The items a second once the farm has settled, and the seed's busiest part.</returns>
    public (double Rate, string Busiest) Run()
    {
        var workers = farm.Scheduler.Headcount.Workers;
        for (var job = 0; job < JobsPerWorker * workers; job++)
        {
            Submit();
        }

        farm.Agenda.RunUntil(() => collected >= Settling * workers);
        var (seconds, busiest) = farm.Observe(() => collected >= (Settling + Observed) * workers);
        return (Observed * workers / seconds, busiest);
    }

    private void Submit() => farm.Receive(cost.Uploaded, () => store.Use(cost.TurnSeconds, () =>
    {
        queued++;
        Advance();
    }));

    private void Advance()
    {
        while (queued > 0 && new Intake(running, 0, farm.Tasks, farm.Scheduler.Headcount.Slots, 0).HasRoom)
        {
            (queued, running) = (queued - 1, running + 1);
            var plan = ++plans;
            farm.Scheduler.BeginPlan(plan, priority: 0);
            farm.Order(
                plan, new ShardKey("item", 0), 0, cost.Task,
                () => processor.Use(cost.SeedSeconds / cores, () => End(plan)));
        }
    }

    private void End(long plan)
    {
        farm.EndPlan(plan);
        running--;
        Advance();
        farm.Send(cost.Fetched, () =>
        {
            collected++;
            Submit();
        });
    }
}
