using System.Text.Json;
using TexCluster.Imaging;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Storage;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Seed.Jobs;

/// <summary>What clients may ask of jobs, with the reasons for refusing.</summary>
internal sealed class JobRequests(SpecReader specs, JobQueue queue, JobStore jobs, BlobStore blobs, NodeLog log)
{
    public JobView Find(string id) => queue.Find(id) ?? throw new ProblemException(
        404, $"there is no job '{id}' on this seed node. See `texcluster jobs list`.");

    public JobList List(int limit, string? before) => limit is >= 1 and <= Api.MaxListed
        ? new JobList([.. jobs.List(limit, before is null ? null : Find(before).Id).Select(queue.Describe)])
        : throw new BadInputException($"limit {limit} is out of range. Use 1 to {Api.MaxListed}.");

    /// <summary>Returns once the job is durable. A key that was seen before gives its job back.</summary>
    public Task<(JobView Job, bool IsNew)> SubmitAsync(JobRequest request, string? key)
    {
        var spec = Check(request, key);
        var json = SpecJson.Write(spec);
        return jobs.InTurnAsync(() => key is not null && jobs.FindByKey(key) is { } earlier
            ? (Repeat(earlier, request, json), false)
            : (Accept(request with { Arguments = request.Arguments ?? spec.Spell(), Spec = null }, json, key), true));
    }

    /// <summary>Stops an unfinished job, or gives up a finished one's claim on the store.</summary>
    public async Task<JobView> CancelAsync(string id)
    {
        await queue.CancelAsync(id);
        return Find(id).State == JobState.Done ? await CollectAsync(id) : Find(id);
    }

    /// <summary>
    /// Runs a job again that failed, was cancelled, or has lost an output. Any other is left as it is.
    /// </summary>
    public Task<JobView> RetryAsync(string id) => jobs.InTurnAsync(() =>
    {
        var job = Find(id);
        return job.IsOver && !HasOutputs(job) ? WithInputs(job.Request, Requeue) : job;

        JobView Requeue()
        {
            queue.Requeue(id);
            log.Write("job-requeued", ("job", id));
            return Find(id);
        }
    });

    public Task<JobView> CollectAsync(string id) => jobs.InTurnAsync(() =>
    {
        jobs.Collect(Finished(id).Id);
        return Find(id);
    });

    /// <summary>Whether it has a result, of which every file is still in the store.</summary>
    public bool HasOutputs(JobView job) =>
        job.Result?.Outputs.All(output => File.Exists(blobs.Folder.PathOf(new(output.Sha256)))) ?? false;

    /// <summary>A result that the store had no room to record is known only to the queue.</summary>
    public JobOutput FindOutput(string id, int index) =>
        jobs.FindOutput(id, index) ?? Finished(id).Result!.Outputs.ElementAtOrDefault(index)
        ?? throw new ProblemException(404, $"job {id} has no output {index}.");

    private JobView Repeat(JobView earlier, JobRequest request, JsonElement spec) => AreSame(earlier, request, spec)
        ? queue.Describe(earlier)
        : throw new ProblemException(
            422, $"this {Api.IdempotencyHeader} belongs to job {earlier.Id}, which differs. Use a new key.");

    private JobView Accept(JobRequest request, JsonElement spec, string? key)
    {
        var job = WithInputs(
            request, () => blobs.MakeRoom(0) ? jobs.Add(request, spec, key) : throw ProblemException.OverBudget);
        log.Write("job-accepted", ("job", job.Id), ("command", request.Arguments![0]), ("priority", request.Priority));
        queue.Enqueue(job.Id);
        return queue.Describe(job);
    }

    private JobView Finished(string id) => Find(id) switch
    {
        { State: JobState.Done } job => job,
        var job => throw new ProblemException(
            409, $"job {id} has no result: its state is {job.State.ToString().ToLowerInvariant()}."),
    };

    /// <summary>
    /// The same words are the same request, though a default may have changed since they were first sent.
    /// </summary>
    private static bool AreSame(JobView job, JobRequest request, JsonElement spec) =>
        job.Request.Priority == request.Priority && job.Request.Inputs.ToHashSet().SetEquals(request.Inputs)
        && (request.Arguments is { } words
            ? words.SequenceEqual(job.Request.Arguments ?? [])
            : job.Spec is { } stored && JsonElement.DeepEquals(stored, spec));

    private JobSpec Check(JobRequest request, string? key)
    {
        if (key?.Length > Api.MaxKeyLength)
        {
            throw new BadInputException(
                $"the {Api.IdempotencyHeader} is too long. Use at most {Api.MaxKeyLength} letters.");
        }

        if (request.Priority is < -Api.MaxPriority or > Api.MaxPriority)
        {
            throw new BadInputException(
                $"priority {request.Priority} is out of range. Use {-Api.MaxPriority} to {Api.MaxPriority}.");
        }

        var (spec, job) = specs.Read(request);
        var files = job.Inputs.Where(name => StoredFiles.List(request, name) is null);
        if (files.Concat(request.Inputs.Keys)
            .FirstOrDefault(name => BlobId.Parse(request.Inputs.GetValueOrDefault(name)) is null) is { } unmatched)
        {
            throw new BadInputException(
                $"inputs has no SHA-256 for {unmatched}. Upload it, and give its hash in lower case.");
        }

        return spec;
    }

    /// <summary>Keeps the inputs from clean-up until the store has recorded that the job needs them.</summary>
    private JobView WithInputs(JobRequest request, Func<JobView> record)
    {
        var inputs = request.Inputs.Select(input => (Name: input.Key, Id: new BlobId(input.Value))).ToList();
        if (inputs.Find(input => !blobs.Reserve(input.Id)).Name is { } missing)
        {
            throw new ProblemException(
                409, $"the seed node does not hold the input {missing}. Run the command again, which uploads it.");
        }

        var job = record();
        inputs.ForEach(input => blobs.Release(input.Id));
        return job;
    }
}
