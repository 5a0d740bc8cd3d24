namespace TexCluster.Bench.Simulating;

/// <summary>Simulated time, and what is due in it.</summary>
internal sealed class Agenda
{
    private readonly PriorityQueue<Action, (double Time, long Order)> due = new();
    private long order;

    public double Seconds { get; private set; }

    public TimeSpan Now => TimeSpan.FromSeconds(Seconds);

    public void After(double seconds, Action action) => due.Enqueue(action, (Seconds + seconds, ++order));

    public void Every(double seconds, Action action)
    {
        action();
        After(seconds, () => Every(seconds, action));
    }

    public void RunUntil(Func<bool> isOver)
    {
        while (!isOver() && due.TryDequeue(out var action, out var next))
        {
            Seconds = next.Time;
            action();
        }
    }
}
