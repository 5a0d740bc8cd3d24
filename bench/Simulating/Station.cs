namespace TexCluster.Bench.Simulating;

/// <summary>Something that serves one use at a time, in order of arrival, such as a thread or a network link.</summary>
internal sealed class Station(string name, Agenda agenda)
{
    private double ordered, freeAt;

    public string Name => name;

    /// <summary>For how long it has been in use so far.</summary>
    public double BusySeconds => ordered - Math.Max(0, freeAt - agenda.Seconds);

    public void Use(double seconds, Action then)
    {
        ordered += seconds;
        freeAt = Math.Max(freeAt, agenda.Seconds) + seconds;
        agenda.After(freeAt - agenda.Seconds, then);
    }
}
