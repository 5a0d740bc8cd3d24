using TexCluster.Protocol.Http;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Seed.Dashboard;

/// <summary>Keeps the marginal errors that the latest jobs noted in their progress.</summary>
internal sealed class ConvergenceHistory
{
    /// <summary>More than the dashboard lists as running.</summary>
    public const int MaxJobs = 64;

    /// <summary>More than a chart has pixels. A longer curve loses every other point.</summary>
    public const int MaxPoints = 1000;

    private readonly OrderedDictionary<string, List<ConvergencePoint>> curves = [];

    public void Add(string job, StageProgress progress)
    {
        if (progress is not { MarginalError: { } error, Total: > 0 })
        {
            return;
        }

        var point = new ConvergencePoint((double)progress.Done / progress.Total, error);
        lock (curves)
        {
            // Taking it out and putting it last leaves the job that was silent longest at the front.
            var curve = curves.Remove(job, out var known) ? known : [];
            curve = curve.Count < MaxPoints ? curve : [.. curve.Where((_, index) => index % 2 == 1)];
            if (curve.LastOrDefault() != point)
            {
                curve.Add(point);
            }

            curves.Add(job, curve);
            if (curves.Count > MaxJobs)
            {
                curves.RemoveAt(0);
            }
        }
    }

    public ConvergencePoint[] Read(string job)
    {
        lock (curves)
        {
            return [.. curves.GetValueOrDefault(job) ?? []];
        }
    }
}
