using TexCluster.Client.Running;
using TexCluster.Protocol.Http;

namespace TexCluster.Client.Cluster;

/// <summary>
/// Brings a job's outputs into local files. A try that follows a broken one keeps those that are whole.
/// </summary>
internal sealed class ResultDownload(SeedConnection seed, IReadOnlyList<OutputPlace> places, LocalFiles files)
{
    /// <summary>A file that breaks this often has a cause that waiting will not cure.</summary>
    private const int MaxTries = 10;

    private readonly Dictionary<string, Stream> targets = [];
    private readonly Dictionary<string, JobOutput> whole = [];
    private int tries;

    /// <summary>The file to fetch while the job runs, if there seems to be one.</summary>
    public Stream? OpenEarly() => places is [{ SeemsOneFile: true } place, ..] && whole.Count == 0
        ? TargetFor(place.Submitted, place.Wanted)
        : null;

    public async Task FetchAsync(JobView job, EarlyDownload early, CancellationToken cancellation)
    {
        if (++tries > MaxTries)
        {
            throw new IOException(
                $"the result of job {job.Id} keeps arriving broken. Check the seed's disk and network.");
        }

        var outputs = job.Result!.Outputs;
        var paths = outputs.Select(output => Locate(job, output.Name)).ToList();
        if (outputs.FirstOrDefault(output => output.Name == places[0].Submitted) is { } first
            && await early.GaveAsync(first))
        {
            Keep(first);
        }

        await early.StopAsync();
        DiscardAllBut(outputs);
        foreach (var (index, output) in outputs.Index().Where(pair => !whole.ContainsKey(pair.Item.Name)))
        {
            await seed.GetOutputAsync(job, index, TargetFor(output.Name, paths[index]), cancellation);
            Keep(output);
        }
    }

    /// <summary>An output that is named outright comes before the folder that it may lie in.</summary>
    private string Locate(JobView job, string name) =>
        places.OrderBy(place => place.Submitted != name).Select(place => place.Locate(name))
            .FirstOrDefault(path => path is not null)
        ?? throw new IOException(
            $"job {job.Id} has the output {name}, which is not where it was asked to write. Nothing was written. "
            + "Check that the seed is one that you trust, and of this version.");

    private Stream TargetFor(string name, string path)
    {
        var target = targets.GetValueOrDefault(name) ?? (targets[name] = files.CreateOutput(path));
        target.SetLength(0);
        return target;
    }

    private void Keep(JobOutput output)
    {
        files.Close(targets[output.Name]);
        whole[output.Name] = output;
        tries = 0;
    }

    /// <summary>Drops a wrong guess of <see cref="OpenEarly"/>, and what a job that ran again made otherwise.</summary>
    private void DiscardAllBut(JobOutput[] outputs)
    {
        var current = outputs.ToHashSet();
        foreach (var (name, target) in targets.ToList())
        {
            if (!whole.TryGetValue(name, out var fetched) || !current.Contains(fetched))
            {
                files.Discard(target);
                targets.Remove(name);
                whole.Remove(name);
            }
        }
    }
}
