using System.Diagnostics;
using TexCluster.Protocol;

namespace TexCluster.Client.Cluster;

/// <summary>Waits for a seed that has answered before. One that never has is more likely a wrong URL.</summary>
internal sealed class Reconnection(Action<string> tell)
{
    /// <summary>Long enough for the seed's machine to reboot.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(300);

    private bool hasAnswered;
    private long? lostAt;
    private string? job;

    public void Answered(string? aboutJob = null) => (hasAnswered, lostAt, job) = (true, null, aboutJob ?? job);

    public async Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                var result = await call();
                Answered();
                return result;
            }
            catch (SeedUnreachableException failure) when (hasAnswered)
            {
                if (lostAt is null)
                {
                    tell("The connection to the seed node broke. Trying again.");
                }

                if (Stopwatch.GetElapsedTime(lostAt ??= Stopwatch.GetTimestamp()) > Patience)
                {
                    var kept = job is null ? "" : $" The job is kept: fetch it later with `texcluster jobs get {job}`.";
                    throw new SeedUnreachableException(failure.Message + kept, failure);
                }
            }

            await Task.Delay(Interval, cancellation);
        }
    }
}
