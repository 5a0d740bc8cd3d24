using System.Diagnostics;

namespace TexCluster.Tests.Cluster;

/// <summary>Waits for what other processes do.</summary>
internal static class Eventually
{
    /// <summary>Only ends a test that hangs.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(25);

    public static Task TrueAsync(string what, Func<bool> holds) => TrueAsync(what, () => Task.FromResult(holds()));

    public static async Task TrueAsync(string what, Func<Task<bool>> holds)
    {
        for (var clock = Stopwatch.StartNew(); !await holds(); await Task.Delay(Interval))
        {
            Assert.True(clock.Elapsed < Patience, $"Gave up waiting for {what}.");
        }
    }
}
