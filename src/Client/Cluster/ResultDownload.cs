using TexCluster.Protocol.Http;
using TexCluster.Synthesis.Disk;

namespace TexCluster.Client.Cluster;

/// <summary>
/// Brings a job's outputs into local files. A try that follows a broken one keeps those that are whole.
/// </summary>
internal sealed class ResultDownload(SeedConnection seed, IReadOnlyList<OutputPlace> places, LocalFiles files)
{
    /// <summary>A file that breaks this often has a cause that waiting will not cure.</summary>
    private const int MaxTries = 10;

    /// <summary>For each path that was begun, what it holds, or null until that is whole.</summary>
    private readonly Dictionary<string, JobOutput?> begun = [];
    private Stream? earlyTarget;
    private int tries;

    /// <summary>The file to fetch while the job runs, if there seems to be one.</summary>
    public Stream? OpenEarly()
    {
        Discard(output => output is null);
        earlyTarget = places is [{ SeemsOneFile: true } place, ..] && begun.Count == 0 ? Begin(place.Wanted) : null;
        return earlyTarget;
    }

    public async Task FetchAsync(JobView job, EarlyDownload early, CancellationToken cancellation)
    {
        if (++tries > MaxTries)
        {
            throw new IOException(
                $"the result of job {job.Id} keeps arriving broken. Check the seed node's disk and network.");
        }

        var outputs = job.Result!.Outputs;
        var paths = outputs.Select(output => Locate(job, output.Name)).ToList();
        if (outputs.FirstOrDefault(output => output.Name == places[0].Submitted) is { } first
            && await early.GaveAsync(first))
        {
            Keep(places[0].Wanted, earlyTarget!, first);
        }

        // The early file may have been a wrong guess, and a job that ran again may have made other files.
        await early.StopAsync();
        var current = outputs.ToHashSet<JobOutput?>();
        Discard(output => !current.Contains(output));

        foreach (var (index, path) in paths.Index().Where(IsMissing))
        {
            var target = Begin(path);
            await seed.GetOutputAsync(job, index, target, cancellation);
            Keep(path, target, outputs[index]);
        }

        bool IsMissing((int Index, string Path) file) => begun.GetValueOrDefault(file.Path) != outputs[file.Index];
    }

    /// <summary>An output that is named outright comes before the folder that it may lie in.</summary>
    private string Locate(JobView job, string name) =>
        places.OrderBy(place => place.Submitted != name).Select(place => place.Locate(name))
            .FirstOrDefault(path => path is not null)
        ?? throw new IOException(
            $"job {job.Id} has the output {name}, which is not where it was asked to write. Nothing was written. "
            + "Check that the seed node is one that you trust, and of this version.");

    private Stream Begin(string path)
    {
        var target = files.CreateOutput(path);
        begun[path] = null;
        return target;
    }

    private void Keep(string path, Stream target, JobOutput output)
    {
        files.Close(target);
        begun[path] = output;
        tries = 0;
    }

    private void Discard(Func<JobOutput?, bool> isUseless)
    {
        foreach (var (path, _) in begun.Where(file => isUseless(file.Value)).ToList())
        {
            files.Discard(path);
            begun.Remove(path);
        }
    }
}
