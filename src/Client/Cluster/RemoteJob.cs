using System.Security.Cryptography;
using System.Text;
using TexCluster.Imaging;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Cluster;

/// <summary>A client's side of one job. Every step can be repeated, so a lost seed only costs time.</summary>
internal sealed class RemoteJob(SeedConnection seed, IProgress<StageProgress> progress, Action<string> tell)
{
    private static readonly TimeSpan CourtesyLimit = TimeSpan.FromSeconds(2);

    private readonly Reconnection reconnection = new(tell);
    private string? submitted;
    private bool toldOfWorkers;

    public async Task<JobView> SubmitAsync(
        JobSpec spec, int priority, IReadOnlyList<string> inputs, LocalFiles files,
        CancellationToken cancellation)
    {
        var request = await UploadAsync(spec, priority, inputs, files, cancellation);
        return await SubmitAsync(request, Guid.NewGuid().ToString(), cancellation);
    }

    /// <summary>
    /// Finds the job that was submitted with this spec and contents, or else submits it. One that failed or was
    /// cancelled runs again. The seed must have answered before, and is waited for if it is away.
    /// </summary>
    public async Task<JobView> ResumeAsync(
        JobSpec spec, int priority, IReadOnlyList<string> inputs, LocalFiles files,
        CancellationToken cancellation)
    {
        reconnection.Answered();
        var request = await UploadAsync(spec, priority, inputs, files, cancellation);
        string[] identity =
            [NodeIdentity.OwnVersion, $"{priority}", $"{request.Spec}", .. request.Inputs.Select(input => $"{input}")];
        var key = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', identity))));
        var job = await SubmitAsync(request, key, cancellation);
        return job.IsOver
            ? await reconnection.CallAsync(() => seed.ChangeJobAsync(job.Id, "retry", cancellation), cancellation)
            : job;
    }

    /// <summary>Fetches a job's outputs to the places that it names.</summary>
    public async Task<JobReport> FetchReportAsync(string id, IJob job, LocalFiles files, CancellationToken cancellation)
    {
        var places = job.Outputs.Select(name => new OutputPlace(name, name)).ToList();
        var result = (await FetchAsync(id, places, files, cancellation)).Result!;
        return new JobReport(result.Summary, [.. result.Facts, Fact.Of("id", id)])
        {
            Items = result.Items,
            Details = result.Details,
            Warnings = result.Warnings,
        };
    }

    /// <summary>Waits for the job, puts its outputs in place, and only then lets the seed forget them.</summary>
    public async Task<JobView> FetchAsync(
        string id, IReadOnlyList<OutputPlace> places, LocalFiles files, CancellationToken cancellation)
    {
        reconnection.Answered(id);
        var download = new ResultDownload(seed, places, files);
        var isDone = false;
        try
        {
            var job = await reconnection.CallAsync(WaitAndDownloadAsync, cancellation);
            files.Commit();
            await CourteouslyAsync(id, "collect");
            return job;
        }
        catch (Exception failure) when (files.Explain(failure) is { } explained)
        {
            throw new IOException($"{explained.Message} Then fetch it with `texcluster jobs get {id}`.", failure);
        }
        catch (BadInputException failure) when (isDone && submitted is not null)
        {
            throw new BadInputException(
                $"{failure.Message} The result is kept: fetch it with `texcluster jobs get {id}`.", failure);
        }

        async Task<JobView> WaitAndDownloadAsync()
        {
            await using var early = new EarlyDownload(seed, download.OpenEarly(), cancellation);
            var job = await seed.WatchJobAsync(id, (Action<JobView>)Show + early.Notice, cancellation);
            isDone = job.Result is not null;
            if (!isDone)
            {
                throw (job.Error ?? new Fault($"job {id} was cancelled.")).ToException();
            }

            await download.FetchAsync(job, early, cancellation);
            return job;
        }
    }

    /// <summary>Cancels the job that this submitted, as stopping the command would a local one.</summary>
    public Task WithdrawAsync() => submitted is null ? Task.CompletedTask : CourteouslyAsync(submitted, "cancel");

    private async Task<JobRequest> UploadAsync(
        JobSpec spec, int priority, IReadOnlyList<string> inputs, LocalFiles files,
        CancellationToken cancellation)
    {
        var hashes = new Dictionary<string, string>();
        foreach (var name in inputs.SelectMany(files.Expand).Distinct())
        {
            using var content = name.EndsWith(JobPath.Separator) && Directory.Exists(name)
                ? Stream.Null
                : files.OpenInput(name);
            hashes[name] = (await UploadAsync(name, content, cancellation)).Hex;
        }

        return new JobRequest(hashes, Spec: SpecJson.Write(spec), Priority: priority);
    }

    private async Task<JobView> SubmitAsync(JobRequest request, string key, CancellationToken cancellation)
    {
        var job = await reconnection.CallAsync(() => seed.SubmitAsync(request, key, cancellation), cancellation);
        submitted = job.Id;
        return job;
    }

    private async Task<BlobId> UploadAsync(string name, Stream content, CancellationToken cancellation)
    {
        if (content.Length > Api.MaxUploadBytes)
        {
            throw new BadInputException(
                $"{name} is over the {Api.MaxUploadBytes >> 30} GiB that a cluster takes. Run it without --cluster.");
        }

        var id = BlobId.Of(content);
        return await reconnection.CallAsync(
            async () =>
            {
                if (!await seed.HasBlobAsync(id, content.Length, cancellation))
                {
                    await seed.PutBlobAsync(id, content, cancellation);
                }

                return id;
            },
            cancellation);
    }

    private void Show(JobView job)
    {
        reconnection.Answered(job.Id);
        if (job.NeedsWorker && !toldOfWorkers)
        {
            tell($"Job {job.Id} is waiting for a worker.");
        }

        toldOfWorkers = job.NeedsWorker;
        if (job.Progress is { } stage)
        {
            progress.Report(stage);
        }
    }

    /// <summary>A request whose failure costs the seed some room or time, and the user nothing.</summary>
    private async Task CourteouslyAsync(string id, string verb)
    {
        using var limit = new CancellationTokenSource(CourtesyLimit);
        Task request = seed.ChangeJobAsync(id, verb, limit.Token);
        await request.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
